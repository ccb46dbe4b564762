package main

import (
	"encoding/xml"
	"io"
	"strconv"
	"strings"

	"edgewise/engine"
)

// A junitReport is the XML in which continuous integration services take test results.
type junitReport struct {
	XMLName xml.Name   `xml:"testsuites"`
	Suite   junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name  string `xml:"name,attr"`
	Class string `xml:"classname,attr"`
	File  string `xml:"file,attr"`
	Line  int    `xml:"line,attr"`
	// Failure is for a wrong result, and Error for a parse that reached a limit.
	Failure *junitFault `xml:"failure"`
	Error   *junitFault `xml:"error"`
}

type junitFault struct {
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

func writeJUnit(w io.Writer, grammar string, outcomes []engine.Outcome) error {
	suite := junitSuite{Name: grammar, Tests: len(outcomes)}
	uses := map[string]int{}
	for _, o := range outcomes {
		c := junitCase{Name: o.Sentence, Class: grammar, File: o.Source.File, Line: o.Source.Line}
		// Services tell tests apart by name, and a sentence may be tried with several switches.
		uses[o.Sentence]++
		if n := uses[o.Sentence]; n > 1 {
			c.Name += " #" + strconv.Itoa(n)
		}
		switch {
		case o.Stopped != "":
			c.Error = newJUnitFault(o)
			suite.Errors++
		case !o.OK:
			c.Failure = newJUnitFault(o)
			suite.Failures++
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, err := xml.MarshalIndent(junitReport{Suite: suite}, "", "  ")
	say(w, "%s%s\n", xml.Header, text)
	return err
}

func newJUnitFault(o engine.Outcome) *junitFault {
	details := failure(o)
	return &junitFault{Message: details[0], Details: strings.Join(details, "\n")}
}
