"""Prints the code of every error and warning that gtfs-guru finds in each feed named."""

import sys

import gtfs_guru

for feed in sys.argv[1:]:
    result = gtfs_guru.validate(feed, date="2027-03-01")
    for notice in result.errors() + result.warnings():
        print(notice.severity, notice.code, feed, notice.file, notice.row, notice.message)
