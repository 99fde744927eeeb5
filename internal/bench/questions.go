//go:build linux

package main

// The questions are only timed, so they have no labels. The first of the JDK's are about java.base.
var (
	jdkQuestions = []string{
		"how do I read a text file line by line",
		"split a string at commas",
		"run a task every ten seconds",
		"compute the SHA-256 hash of some bytes",
		"sort a list of people by their age",
		"find the number of days between two dates",
		"wait until several threads have finished",
		"copy a folder with everything in it",
		"send an HTTP request and read the response body",
		"draw a circle into an image and save it as a PNG",
		"parse an XML document and look up elements",
		"run a query on a database and go through the rows",
		"start another program and capture its output",
		"format a number with two decimal places",
		"show a dialog in which the user picks a file",
	}
	poiQuestions = []string{
		"set the bottom border of a cell",
		"how do I merge several cells into one",
		"open a workbook that has a password",
		"make the text of a paragraph bold",
		"put a picture on a slide",
		"work out the value of a formula",
		"keep the first row in view while scrolling",
	}
	goQuestions = []string{
		"how do I read a file line by line",
		"turn a struct into JSON",
		"cancel a request after five seconds",
		"walk through all the files under a folder",
		"serve static files over HTTP",
		"remove duplicates from a sorted slice",
		"generate a secure random token",
	}
)
