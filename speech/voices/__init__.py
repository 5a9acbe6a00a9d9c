"""Phones to sound: voices that say exactly the phones and stress that they are given."""
