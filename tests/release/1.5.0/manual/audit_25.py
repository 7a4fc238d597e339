import gpdref

def my_code(columns, options):
    """Stands for your code, but forgets to evolve."""
    return {"x": columns["x"], "quark": columns["quark"]}

result = gpdref.audit(my_code, polarisation="unpolarised", sector="ns-", order="lo")
assert [(found["order"], found["channel"]) for found in result.findings] == [("LO", "qq")]
