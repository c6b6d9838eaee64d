"""One module for each section of the questionnaire.

`define` adds the features of a section to the language, and `write` its statements to the draft.
"""
