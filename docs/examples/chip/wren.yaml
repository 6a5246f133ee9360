# Wren, an imaginary microcontroller, as an object model.
_types: [CoreComplex, Component]
vendor: Songbird Semiconductor
version: B0
description: A small microcontroller with two parallel ports, a serial port and a 64-bit timer.
components:
  - _types: [Memory, BusMemory, Device, Component]
    description: On-chip SRAM for code and data.
    memoryRegions:
      - name: sram
        addressSets: [{ base: 0x8000_0000, mask: 0xFFFF }]
        permissions: { readable: true, writeable: true, executable: true, cacheable: true, atomics: true }

  - &port
    _types: [ParallelIO, Device, Component]
    title: Parallel I/O
    pins: 16
    interrupts: [{ name: port_a, numberAtReceiver: 1, description: A watched pin of port A changed. }]
    memoryRegions:
      - &port-region
        name: port_a
        addressSets: [{ base: 0x1000_0000, mask: 0xFFF }]
        permissions: &io { readable: true, writeable: true }
        registerMap:
          groups:
            - { name: input, description: Pin levels, size: 32 }
            - { name: output, description: Levels to drive, size: 32 }
            - { name: direction, description: Pins to drive, size: 32 }
            - { name: change, description: Change interrupts, size: 32 }
          registerFields:
            - bitRange: { base: 0, size: 16 }
              description: { group: input, name: level, access: R, description: The level at each pad. }
            - bitRange: { base: 32, size: 16 }
              description:
                { group: output, name: level, access: RW, resetValue: 0, description: The level of each driven pin. }
            - bitRange: { base: 64, size: 16 }
              description:
                { group: direction, name: drive, access: RW, resetValue: 0, description: A 1 drives the pin. }
            - bitRange: { base: 96, size: 16 }
              description:
                { group: change, name: watch, access: RW, resetValue: 0, description: A 1 lets the pin interrupt. }
            - bitRange: { base: 112, size: 16 }
              description:
                {
                  group: change,
                  name: seen,
                  access: RW,
                  resetValue: 0,
                  wrType: ONE_TO_CLEAR,
                  description: The pin has changed.,
                }

  - <<: *port
    interrupts: [{ name: port_b, numberAtReceiver: 2, description: A watched pin of port B changed. }]
    memoryRegions:
      - <<: *port-region
        name: port_b
        addressSets: [{ base: 0x1000_1000, mask: 0xFFF }]

  - _types: [Uart, Device, Component]
    title: Serial Port
    queueDepth: 8
    interrupts: [{ name: uart, numberAtReceiver: 3, description: A byte has arrived. }]
    memoryRegions:
      - name: uart
        addressSets: [{ base: 0x1001_0000, mask: 0xFFF }]
        permissions: *io
        registerMap:
          groups:
            - { name: control, description: Line settings }
            - { name: data, description: Transmit and receive data }
          registerFields:
            - bitRange: { base: 0, size: 1 }
              description: { group: control, name: enable, access: RW, resetValue: 0, description: Starts the port. }
            - bitRange: { base: 1, size: 1 }
              description:
                { group: control, name: loopback, access: RW, resetValue: 0, description: Receives what is sent. }
            - bitRange: { base: 2, size: 1 }
              description: { group: control, name: test_clock, access: RW, resetValue: 0, description: Runs from the tester. }
            - bitRange: { base: 4, size: 2 }
              description:
                group: control
                name: parity
                access: RW
                resetValue: 0
                description: The check bit after each byte.
                enumerations:
                  - { id: 0, name: NONE, description: No check bit }
                  - { id: 2, name: EVEN }
                  - { id: 3, name: ODD }
            - bitRange: { base: 16, size: 16 }
              description:
                {
                  group: control,
                  name: divisor,
                  access: RW,
                  resetValue: 138,
                  description: "Clock cycles for each bit, less one.",
                }
            - bitRange: { base: 32, size: 8 }
              description:
                {
                  group: data,
                  name: byte,
                  access: RW,
                  rdAction: MODIFY,
                  description: The byte to send or the oldest received.,
                }
            - bitRange: { base: 62, size: 1 }
              description:
                { group: data, name: empty, access: R, resetValue: 1, description: Nothing has been received. }
            - bitRange: { base: 63, size: 1 }
              description: { group: data, name: full, access: R, resetValue: 0, description: No more can be sent yet. }

  - _types: [Timer, Device, Component]
    description: Counts clock cycles from reset, and interrupts at a set time.
    interrupts: [{ name: timer, numberAtReceiver: 4, description: The count has reached the alarm. }]
    memoryRegions:
      - name: timer
        addressSets: [{ base: 0x1002_0000, mask: 0xFFF }]
        permissions: *io
        registerMap:
          groups: [{ name: alarm, description: Alarm time }]
          registerFields:
            - bitRange: { base: 0, size: 64 }
              description: { name: count, access: R, resetValue: 0, description: Cycles since reset. }
            - bitRange: { base: 64, size: 63 }
              description:
                {
                  group: alarm,
                  name: time,
                  access: RW,
                  resetValue: 0x7FFF_FFFF_FFFF_FFFF,
                  description: The count to wait for.,
                }
            - bitRange: { base: 127, size: 1 }
              description:
                { group: alarm, name: armed, access: RW, resetValue: 0, description: Lets the alarm interrupt. }

  - _types: [ScanControl, Device, Component]
    description: Drives the scan chains on the tester.
    memoryRegions:
      - name: scan0
        addressSets: [{ base: 0x1003_0000, mask: 0xFFF }]
        permissions: *io
        registerMap:
          registerFields:
            - bitRange: { base: 0, size: 32 }
              description: { name: scan_key, access: W, description: Unlocks the chains. }
