"""Writes the Parquet files and workbooks here, with pyarrow 25 and openpyxl 3.1.

All but the last two hold the points of Tables.java.
"""
import datetime
import decimal
import struct

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq

X = [323.833, 650.934, 535.882, 57.999, 37.496, 69.855, 424.519, 123.802]
Y = [150.849, 72.436, 365.689, 507.436, 433.646, 90.713, 826.852, 223.239]
GENES = ["ACTB", "Größe"] * 4


def decimals(values, precision):
    return pa.array([decimal.Decimal(str(v)) for v in values], pa.decimal128(precision, 3))


xenium = pa.table({
    "transcript_id": pa.array([2**63 + i for i in range(9)], pa.uint64()),
    "neighbours": [[1, 2]] * 9,
    "feature_name": pa.array([g.encode() for g in GENES + ["ACTB"]], pa.binary()),
    "x_location": pa.array(X[:4] + [None] + X[4:], pa.float32()),
    "y_location": pa.array(Y[:4] + [1] + Y[4:], pa.float32()),
    "fov_name": pa.array(["A1"] * 9).dictionary_encode(),
})
for codec in ["none", "snappy", "zstd", "gzip", "lz4", "brotli"]:
    pq.write_table(xenium, f"{codec}.parquet", compression=codec, row_group_size=5,
                   store_schema=False, write_statistics=False)

types = pa.table({
    "x": decimals(X, 9), "y": decimals(Y, 30),
    "long_x": decimals(X, 15), "text_y": [str(y) for y in Y],
    "nm_x": pa.array([round(1000 * x) for x in X], pa.int32()),
    "nm_y": pa.array([round(1000 * y) for y in Y], pa.int64()),
    "place": [{"east": x, "north": y} for x, y in zip(X, Y)],
    "geometry": [struct.pack("<BIdd", 1, 1, x, y) for x, y in zip(X, Y)],
    "kind": pa.array(GENES).dictionary_encode(),
    "alive": [True, False] * 4,
    "day": [datetime.date(2020, 1, 1 + i % 2) for i in range(8)],
    "code": pa.array([4_000_000_000, 7] * 4, pa.uint32()),
    "depth": [1.0, 2.5] * 4,
})
pq.write_table(types, "types.parquet", compression="zstd", data_page_version="2.0",
               store_decimal_as_integer=True, write_page_checksum=True, store_schema=False,
               write_statistics=False, use_dictionary=["kind"],
               column_encoding={"nm_x": "DELTA_BINARY_PACKED", "text_y": "DELTA_BYTE_ARRAY",
                                "place.east": "BYTE_STREAM_SPLIT"})

book = openpyxl.Workbook()
book.active.title = "Notes"
book.active.append(["Surveyed in May", 2020])
trees = book.create_sheet("Trees")
trees["B1"] = "Plot 3"
for column, name in enumerate(["Species", "Note", "X", "Y"], 2):
    trees.cell(3, column, name)
trees["D4"] = trees["E4"] = "m"
for row, (kind, x, y) in enumerate(zip(GENES, X, Y), 5):
    for column, value in enumerate([kind, '"leaning\n\told', x, y], 2):
        trees.cell(row, column, value)
trees["B13"], trees["D13"], trees["E13"] = "ACTB", "#N/A", 5
trees["B15"], trees["D15"], trees["E15"] = "Mean", 278.04, 333.86
for title, rows in [("Shrubs", [["x", "y"], [1.125, 2], [250, 4.375], [700, 9]]),
                    ("Faulty", [["x", "y"], [1, 2], [], [3, "four"]]),
                    ("Lines", [["id;x;y"]] + [[f"1;{x};{y}"] for x, y in zip(X, Y)])]:
    sheet = book.create_sheet(title)
    for cells in rows:
        sheet.append(cells)
book.save("sheets.xlsx")

ones = pa.repeat(1.0, 60_000_000)
pq.write_table(pa.table({"x": ones, "y": ones}), "many-rows.parquet", compression="zstd",
               row_group_size=len(ones), max_rows_per_page=len(ones), write_statistics=False)
pq.write_table(pa.table({"x": [1.0, 2.0], "y": [1.0, 3.0], "kind": ["a" * 200_000_000, "b"]}),
               "long-page.parquet", compression="zstd", write_statistics=False)
