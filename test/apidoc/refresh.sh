#!/bin/sh
# Stores the oracles' answers again. It needs Python 3.11 and Debian's python3-docutils.
cd "$(dirname "$0")/fixtures" || exit
PYTHONPATH=. /usr/bin/python3 -B ../inspect_module.py chip.device > inspect.expected.json
/usr/bin/python3 -c '
import docutils.core, sys
options = {"doctitle_xform": False, "syntax_highlight": "none"}
sys.stdout.write(docutils.core.publish_parts(open("text.rst").read(), writer_name="html5", settings_overrides=options)["body"])' > docutils.html
