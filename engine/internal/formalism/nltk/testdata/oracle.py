"""Says what NLTK makes of some grammars.

Standard input has a JSON list of questions, each with a reader, a text and a sentence.
Standard output gets a list of answers, each with an error or with the sentence's readings.
"""

import json
import sys

import nltk
from nltk.ccg import chart, lexicon


def readings(reader, text, words):
    if reader == "ccg":
        read = lexicon.fromstring(text, "{" in text)
        return len(list(chart.CCGChartParser(read, chart.ApplicationRuleSet).parse(words)))
    if reader == "fcfg":
        parser = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text))
    else:
        parser = nltk.ChartParser({"cfg": nltk.CFG, "pcfg": nltk.PCFG}[reader].fromstring(text))
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return 0
    return len(list(parser.parse(words)))


def answer(question):
    try:
        return {"readings": readings(question["reader"], question["text"], question["sentence"].split())}
    except Exception as error:  # NLTK raises many kinds
        return {"error": f"{type(error).__name__}: {error}"}


json.dump([answer(question) for question in json.load(sys.stdin)], sys.stdout)
