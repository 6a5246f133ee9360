"""Renders cases with Jinja2: a JSON list of cases on standard input, a JSON list of answers on standard output."""
import json
import re
import sys
import warnings

import jinja2

warnings.simplefilter("ignore")


def answer(case):
    options = case["options"]
    environment = jinja2.Environment(
        loader=jinja2.DictLoader({**case["others"], "main": case["template"]}),
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols", "jinja2.ext.i18n"],
        undefined=jinja2.StrictUndefined if options.get("undefined") == "strict" else jinja2.Undefined,
        **{re.sub("[A-Z]", r"_\g<0>", name).lower(): value for name, value in options.items() if name != "undefined"},
    )
    environment.install_null_translations()
    stage = "Folded"
    try:
        template = environment.get_template("main")
        stage = ""
        return {"output": template.render(json.loads(case["context"]))}
    except Exception as error:
        name = type(error).__name__
        return {"error": stage + name if name == "UndefinedError" else name}


json.dump([answer(case) for case in json.load(sys.stdin)], sys.stdout)
