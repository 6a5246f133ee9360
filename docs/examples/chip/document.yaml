design_file: "{here}/wren.yaml"
directories: ["{here}/components"]
product_name: Wren
back_matter: [tables, figures, index]

scribblec:
  edition: public
  editions:
    public:
      exclude: [scan0, "*.*.test_*"]
    internal:
      attributes: { internal: true }
      theme: { notice: Confidential }
  theme:
    logo: logo.svg
    icon: logo.svg
    colors: { accent: "#0b6e69" }
    header: "{author}"
    footer: "Wren, revision {revnumber}. An imaginary chip."
    revisions:
      - { version: B0, date: 2026-11-02, description: "Adds loopback, and moves the timer." }
      - { version: A0, date: 2026-03-16, description: First silicon. }
