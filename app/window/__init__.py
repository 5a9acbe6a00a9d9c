"""The PySide6 window. Each subfolder with a register.py adds pages and menu actions."""
