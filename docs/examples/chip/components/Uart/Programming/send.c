void send(volatile uint32_t *uart, uint8_t byte) {
    while (uart[1] & (1u << 31)) { /* the queue is full */ }
    uart[1] = byte;
}
