# The example chip, with its test bench's driver in the serial port's chapter.
design_file: "{here}/../chip/wren.yaml"
directories: ["{here}/components"]
product_name: Wren
