"""A clock for the records that never gives the same time twice.

Before Python 3.13, Windows' clock moves in steps of 16 ms. A test saves several times within one,
and the records, which are ordered by time, would then tie.
"""

import datetime as dt

from sawtech.records import documents

_latest = dt.datetime.min.replace(tzinfo=dt.UTC)


def now():
    global _latest
    _latest = max(documents.now(), _latest + dt.timedelta(microseconds=1))
    return _latest
