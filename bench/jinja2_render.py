"""Renders a template with Jinja2, and prints its median time in milliseconds and then its text."""
import json
import statistics
import sys
import timeit

import jinja2

folder, name, data_file = sys.argv[1:]
template = jinja2.Environment(loader=jinja2.FileSystemLoader(folder), auto_reload=False).get_template(name)
with open(data_file, encoding="utf-8") as file:
    data = json.load(file)
text = template.render(data)
print(1000 * statistics.median(timeit.repeat(lambda: template.render(data).encode(), number=1, repeat=5)))
sys.stdout.write(text)
