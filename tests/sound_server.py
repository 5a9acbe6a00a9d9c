"""A real PulseAudio server whose speaker is wired to its microphone."""

import os
import subprocess
import threading
import time

# PortAudio sees this one device, so no test reaches the hardware of the machine that it runs on.
ALSA_CONFIGURATION = "pcm.default { type pulse }\nctl.default { type pulse }\n"
PROGRAMS = ("pulseaudio", "pactl", "paplay")


class SoundServer:
    def __init__(self, socket):
        self._socket = socket
        self._players = []
        self._waiters = []
        self._stopping = threading.Event()

    def start(self):
        self._stopping.clear()
        folder = str(self._socket.parent)
        self._server = subprocess.Popen(
            [
                *("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no"),
                *("--realtime=no", "--high-priority=no", "--disable-shm=yes"),
                "--load=module-null-sink sink_name=room rate=48000 norewinds=1",
                f"--load=module-native-protocol-unix socket={self._socket} auth-anonymous=1",
            ],
            env=os.environ | dict.fromkeys(("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"), folder),
            stderr=subprocess.DEVNULL,
        )
        deadline = time.monotonic() + 30
        while "room.monitor" not in _pactl("list", "short", "sources"):
            if self._server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("PulseAudio did not start")
            time.sleep(0.05)

    def stop(self):
        """End the server, which to a program that is recording is an unplugged microphone."""
        self._stopping.set()
        for waiter in self._waiters:
            waiter.join()
        for process in (*self._players, self._server):
            process.terminate()
            process.wait()

    def play(self, path):
        """Start playing a file into the microphone, and return at once."""
        self._players.append(subprocess.Popen(["paplay", "--latency-msec=500", str(path)]))

    def play_when_recording(self, path):
        """Play a file as soon as a program opens the microphone, as a person would speak."""

        def wait_and_play():
            while not self._stopping.wait(0.1):
                if self.is_recording():
                    return self.play(path)
            return None

        self._waiters.append(threading.Thread(target=wait_and_play))
        self._waiters[-1].start()

    def is_recording(self):
        # PortAudio opens a device briefly to learn its formats, so look twice.
        streams = _pactl("list", "short", "source-outputs")
        if streams:
            time.sleep(0.2)
        return bool(streams) and streams == _pactl("list", "short", "source-outputs")


def _pactl(*arguments):
    return subprocess.run(["pactl", *arguments], capture_output=True, text=True).stdout
