"""Graphs in a form that a test can state."""


def meaning(parser, sentence):
    return next(parser.parse(sentence).analyses()).meaning


def links(graph):
    names = {node.id: node.predicate for node in graph.nodes}
    return {f"{names[link.source]} {link.role} {names[link.target]}" for link in graph.links}


def stated(text):
    return {link.strip() for link in text.split(";") if link.strip()}


def top(graph):
    return next(node for node in graph.nodes if node.id == graph.top)
