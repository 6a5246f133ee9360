design_file: "{here}/wren.yaml"
directories: ["{here}/components"]
product_name: Wren
