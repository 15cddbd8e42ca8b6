package main

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/testenv"
)

// A triple is an article before and after a real amendment.
type triple struct {
	Act, Article, Match     string
	Before, Amending, After struct{ Act, Source, Text string }
}

func triples(t *testing.T) (all []triple) {
	for line := range bytes.Lines(testenv.ReadCorpus(t, "acts/triples.jsonl")) {
		all = append(all, decode[triple](t, string(line)))
	}
	return all
}

var (
	noteNumber = regexp.MustCompile(`\(\d+\)`)
	plainWord  = regexp.MustCompile(`\pL+|\d+`)
	// editorial are the differences that the rows of the corpus state.
	editorial = strings.NewReplacer(" articolo ", " art ", " il ", " l ", " i ", " l ")
)

func (c triple) fold(text string) string {
	text = " " + strings.Join(plainWord.FindAllString(italian.Fold(noteNumber.ReplaceAllString(text, "")), -1), " ")
	if c.Match != "words" {
		return editorial.Replace(editorial.Replace(text))
	}
	return text
}

// importBoth imports two files, each as the act named after it. With dated, each has a --date too.
func (in *instance) importBoth(files [][2]string, dated, reversed bool) {
	var commands [][]string
	for i, f := range files {
		command := []string{"act", "import", f[0], "--urn", f[1], "--no-index"}
		if dated {
			command = append(command, "--date", []string{"2025-02-01", "2026-06-01"}[min(i, 1)])
			if enacted := regexp.MustCompile(`\d{4}-\d\d-\d\d`).FindString(f[1]); i > 0 {
				command[len(command)-1] = enacted
			} else if enacted < "2000" {
				command[len(command)-1] = "2019-01-01"
			}
		}
		commands = append(commands, command)
	}
	if reversed {
		slices.Reverse(commands)
	}
	for _, command := range commands {
		in.run(0, command...)
	}
}

func (in *instance) wantOfficialWording(c triple) {
	shown, warnings := in.run(0, "act", "show", c.Act, "--article", c.Article, "--at", "2030-01-01")
	if got, want := c.fold(shown), c.fold(c.After.Text); got != want {
		same := 0
		for same < min(len(got), len(want)) && got[same] == want[same] {
			same++
		}
		same = max(same-40, 0)
		in.t.Errorf("%s, article %s:\n got: …%.160s\nwant: …%.160s\n%s", c.Act, c.Article, got[same:], want[same:], warnings)
	}
}

// eachWay runs a test in both orders, one of them with dates. The two tests give the dates to different
// orders, and so share the four ways between them.
func eachWay(t *testing.T, datesWhenReversed bool, test func(t *testing.T, dated, reversed bool)) {
	for _, reversed := range []bool{false, true} {
		dated := reversed == datesWhenReversed
		t.Run(fmt.Sprintf("dated=%t,reversed=%t", dated, reversed), func(t *testing.T) {
			t.Parallel()
			test(t, dated, reversed)
		})
	}
}

func TestRealAmendmentsFromWholeFiles(t *testing.T) {
	cases := triples(t)
	eachWay(t, true, func(t *testing.T, dated, reversed bool) {
		instances := map[[2]string]*instance{}
		for _, c := range cases {
			pair := [2]string{c.Before.Source, c.Amending.Source}
			if testenv.Racing() && strings.HasSuffix(pair[0], ".gz") && (dated || !strings.Contains(pair[0], "consumo")) {
				continue // all the whole codes would take minutes, and their cases are among the excerpts
			}
			if instances[pair] == nil {
				in := newInstance(t)
				in.importBoth([][2]string{
					{in.file("before", string(testenv.ReadCorpus(t, "acts/"+pair[0]))), c.Act},
					{in.file("amending", string(testenv.ReadCorpus(t, "acts/"+pair[1]))), c.Amending.Act},
				}, dated, reversed)
				instances[pair] = in
			}
			instances[pair].wantOfficialWording(c)
		}
	})
}

func TestRealAmendmentsFromExcerpts(t *testing.T) {
	cases := triples(t)
	eachWay(t, false, func(t *testing.T, dated, reversed bool) {
		for _, c := range cases {
			if c.Before.Text == "" { // a new article needs the one that it follows
				c.Before.Text = string(testenv.ReadCorpus(t, "acts/"+c.Before.Source))
			}
			in := newInstance(t)
			in.importBoth([][2]string{
				{in.file("before.txt", c.Before.Text), c.Act}, {in.file("amending.txt", c.Amending.Text), c.Amending.Act},
			}, dated, reversed)
			in.wantOfficialWording(c)
		}
	})
}
