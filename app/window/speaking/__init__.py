"""What the pages that listen with the recogniser share."""
