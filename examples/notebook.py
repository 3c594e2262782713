# %% [markdown]
# # From a register to a table and a chart
#
# Open this file as a notebook in Jupyter or VS Code, or run it as a script. It needs silcalc, its
# SDK, pandas and matplotlib. Start it in the folder that holds `register.csv`.

# %%
import matplotlib.pyplot as plt
import pandas as pd

from silcalc_client import Client

sil = Client.local()  # With a running service: Client("http://127.0.0.1:8000")
with open("register.csv", "rb") as register:
    result = sil.register(register)

# %% In a notebook, `result` alone on a line shows as a table.
functions = pd.DataFrame(result.rows()).set_index("name")
functions = functions.reindex(columns=["verdict", "required_sil", "sil", "pfd_avg", "problem"])
print(functions)

# %% A function that is refused has no PFDavg, and so no bar. Its `problem` says why.
colours = ["tab:green" if verdict == "met" else "tab:red" for verdict in functions["verdict"]]
labels = [f"{name} ({verdict})" for name, verdict in functions["verdict"].items()]
limits = 10.0 ** -functions["required_sil"].astype(float)
chart, axes = plt.subplots(figsize=(8, 3), layout="constrained")
axes.set(xscale="log", xlabel="PFDavg", xlim=(1e-5, 1))
axes.barh(labels, functions["pfd_avg"].astype(float), color=colours)
axes.plot(limits, labels, "k|", markersize=30, label="limit of its SIL")
axes.legend(markerscale=0.3)
chart.savefig("pfd.png")
