design_file: "{here}/wren.yaml"
directories: ["{here}/components"]
product_name: Wren
back_matter: [tables, figures, index]
