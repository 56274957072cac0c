# `./dev docs` copies these pages here, and a test fails if they differ.
fgg_tablegen(../../dialects/Dict/DictOps.td dict.md -gen-dialect-doc -dialect=dict)
fgg_tablegen(../../dialects/FG/FGOps.td fg.md -gen-dialect-doc -dialect=fg)
fgg_tablegen(../../dialects/FGG/FGGOps.td fgg.md -gen-dialect-doc -dialect=fgg)
fgg_tablegen(../../lib/Passes.td passes.md -gen-pass-doc)
