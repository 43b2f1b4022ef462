% A file of the system that is no module. Its report is in faulty.report.

:- module(headless, no_list).
