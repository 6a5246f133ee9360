"""Drives Wren's serial port from a test bench."""

BUS_HERTZ = 16_000_000


def configure(bus, baud: int = 115_200, *, loopback: bool = False) -> None:
    """Sets the baud rate, and starts the port."""
    bus.write(0x1001_0000, (BUS_HERTZ // baud - 1) << 16 | loopback << 1 | 1)


def send(bus, data: bytes) -> None:
    """Sends each byte as soon as there is room for it."""
    for byte in data:
        while bus.read(0x1001_0004) >> 31:
            pass
        bus.write(0x1001_0004, byte)
