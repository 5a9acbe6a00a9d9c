"""The microphone, the speaker and the system voices. Nothing here knows Qt."""
