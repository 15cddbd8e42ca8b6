package classify

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

//go:embed lexicon/*.txt
var lexiconFiles embed.FS

// anyBranch names the lexicon's file of words that are legal but point to no branch.
const anyBranch = "law"

// evidence is what an entry of the lexicon is worth, by the section that it is in.
type evidence struct {
	law, nonLegal, branch int64
	wholeText             bool
}

var sections = map[string]evidence{
	"[certain]": {law: 7 * nat, nonLegal: 6 * nat, branch: 8 * nat},
	"[likely]":  {law: 3 * nat, nonLegal: 2 * nat, branch: 5 * nat},
	"[hint]":    {law: nat * 3 / 10, nonLegal: nat / 2, branch: 3 * nat},
	"[title]":   {law: 6 * nat, nonLegal: 6 * nat, branch: 8 * nat, wholeText: true},
}

// A belief is what the lexicon says of a term, as log-odds.
type belief struct {
	law      int64
	branches map[string]int64
}

// A lexicon holds the prior beliefs, by term.
type lexicon map[string]belief

func readLexicon(files fs.FS) (lexicon, error) {
	names, err := fs.Glob(files, "lexicon/*.txt")
	if err != nil {
		return nil, fmt.Errorf("list the lexicon: %w", err)
	}
	lex := lexicon{}
	for _, name := range names {
		data, err := fs.ReadFile(files, name)
		if err == nil {
			err = lex.read(strings.TrimSuffix(path.Base(name), ".txt"), string(data))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	// A phrase is found by way of its parts, so they are terms too.
	for _, term := range slices.Collect(maps.Keys(lex)) {
		for _, part := range parts(term) {
			if _, ok := lex[part]; !ok {
				lex[part] = belief{}
			}
		}
	}
	return lex, nil
}

func (lex lexicon) read(label, file string) error {
	var worth evidence
	known := map[string]string{}
	for i, line := range strings.Split(file, "\n") {
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		if line[0] == '[' {
			worth = sections[line]
		}
		if worth == (evidence{}) {
			return fmt.Errorf("line %d: expected [certain], [likely], [hint] or [title]", i+1)
		}
		if line[0] == '[' {
			continue
		}
		for entry := range strings.SplitSeq(line, ",") {
			words := inItalian.stems(entry, known)
			if len(words) == 0 || len(words) > maxPhrase || slices.Contains(words, "") {
				return fmt.Errorf("line %d: %q must have 1 to %d words that count", i+1, entry, maxPhrase)
			}
			for _, term := range spellings(strings.Join(words, " "), worth) {
				lex.add(term, label, worth)
			}
		}
	}
	return nil
}

var actNumber = regexp.MustCompile(`^(\d+) ((?:19|20)(\d\d))$`)

// spellings lists the terms that an entry stands for. Act 241/1990 is also cited as "241/90" and
// as "7 agosto 1990, n. 241".
func spellings(term string, worth evidence) []string {
	if worth.wholeText {
		return []string{term + " " + alone}
	}
	if act := actNumber.FindStringSubmatch(term); act != nil {
		return []string{term, act[1] + " " + act[3], act[2] + " " + act[1]}
	}
	return []string{term}
}

func (lex lexicon) add(term, label string, worth evidence) {
	law := worth.law
	if label == NonLegal {
		law = -worth.nonLegal
	}
	b, ok := lex[term]
	if !ok {
		b = belief{law: law, branches: map[string]int64{}}
	}
	// Entries that share a stem cannot be told apart, so the stem gets the weakest claim to law.
	b.law = min(b.law, law)
	if label != NonLegal && label != anyBranch {
		b.branches[label] = max(b.branches[label], worth.branch)
	}
	lex[term] = b
}

// lawWeight is the evidence of law that a term adds. A text that has a phrase also has its parts,
// so the phrase adds only what it takes to overrule them.
func (lex lexicon) lawWeight(term string) int64 {
	b := lex[term]
	if b.law == 0 {
		return 0
	}
	var given int64
	for _, part := range parts(term) {
		given += lex.lawWeight(part)
	}
	if b.law > 0 {
		return max(b.law-given, 0)
	}
	return b.law - given
}

// parts lists the words and shorter phrases within a phrase.
func parts(term string) []string {
	words := strings.Fields(term)
	var list []string
	for size := 1; size < len(words); size++ {
		for i := range len(words) - size + 1 {
			list = append(list, strings.Join(words[i:i+size], " "))
		}
	}
	return list
}

// lexiconSuits reports whether the lexicon has a file for most of the labels. Among "sport" and
// "cooking", "computer" is no branch of law.
func lexiconSuits(labels []string) bool {
	covered := 0
	for _, label := range labels {
		if _, err := fs.Stat(lexiconFiles, "lexicon/"+label+".txt"); err == nil || label == "legal" {
			covered++
		}
	}
	return 2*covered > len(labels)
}
