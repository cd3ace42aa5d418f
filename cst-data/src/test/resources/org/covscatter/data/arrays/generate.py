"""Writes the files in this folder, for ArrayFilesTest. Run it here."""

import numpy as np
from scipy import io, sparse

X = np.arange(12.0).reshape(4, 3) / 4
y = np.array([10.0, 20, 30, 40])
W = np.array([[0.0, 2, 0], [2, 0, 5], [0, 5, 0]])

np.savez("stored.npz", X=X, y=y)
np.savez_compressed("deflated.npz", X=np.asfortranarray(X), y=y)
io.savemat("v6.mat", {"X": X, "y": y})
io.savemat("v7.mat", {"X": X, "y": y}, do_compression=True)
io.savemat("v4.mat", {"X": X}, format="4")

kinds = {"X": X, "W": W, "z": X * 1j, "cube": np.zeros((2, 3, 4)), "words": np.array(["ab", "cd"])}
kinds["things"] = np.array([[1, "a"], [2, "b"]], dtype=object)
kinds["single"] = np.array([[0.1, 1], [2, 3]], dtype="float32")
kinds["logical"] = np.array([[True, False], [False, True]])
for name in [sign + "int" + str(bits) for sign in ("", "u") for bits in (8, 16, 32, 64)]:
    kinds[name] = np.array([[np.iinfo(name).min, 1], [2, np.iinfo(name).max]], dtype=name)
np.savez_compressed("kinds.npz", **kinds)
io.savemat("kinds.mat", kinds, do_compression=True)

graph = {"N": 3, "W": sparse.csc_matrix(W), "plotting": {"limits": np.array([0.0, 1])}}
io.savemat("struct.mat", {"X": X, "G": graph})
io.savemat(
    "sparse.mat",
    {
        "S": sparse.csc_matrix(np.array([[0.0, 0, 7, 0], [3, 0, 0, 0]])),
        "zero": sparse.csc_matrix((2, 2)),
        "huge": sparse.csc_matrix((2_000_000_000, 3)),
    },
    do_compression=True,
)
deep = {"X": X}
for _ in range(40):
    deep = {"s": deep}
io.savemat("deep.mat", deep, do_compression=True)

series = np.arange(24.0).reshape(4, 2, 3)
names = np.array(["up", "d\u00f3wn", "NA", "up"])
np.savez("series.npz", X=series, F=np.asfortranarray(series), y=names, things=names.astype(object))
np.savez("series-alone.npz", X=series, y=np.array([b"1", b"2", b"2", b"1"]))
np.save("names.npy", names.astype(">U4"))
mixed = np.array(["up", 2, "up", "up"], dtype=object)
io.savemat("series.mat", {"X": series, "y": names.astype(object), "rows": names, "mixed": mixed})
