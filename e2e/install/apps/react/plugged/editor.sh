#!/bin/sh
echo "$@" > opened.txt
