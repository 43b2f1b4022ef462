:- module(colours, [red/1, green/1, blue/1]).

red(1).
green(2).
blue(3).
