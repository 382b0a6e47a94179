# pb_tool runs this before it packs. The plugin renders the manual itself, so there is nothing to build.
html:
