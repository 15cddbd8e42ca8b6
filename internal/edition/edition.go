// Package edition writes a version of an act for people and for programs: as text, HTML, JSON and
// Akoma Ntoso. It also compares two versions, and writes the links between acts as XLink.
package edition

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/version"
)

// A Format is a way of writing an act.
type Format string

// The formats. A comparison has no Akoma Ntoso.
const (
	Text       Format = "text"
	HTML       Format = "html"
	JSON       Format = "json"
	AkomaNtoso Format = "akn"
)

// Formats lists the formats.
func Formats() []Format { return []Format{Text, HTML, JSON, AkomaNtoso} }

// ParseFormat returns the format of that name.
func ParseFormat(name string) (Format, error) {
	if !slices.Contains(Formats(), Format(name)) {
		return "", fmt.Errorf("there is no format %q; choose among text, html, json and akn", name)
	}
	return Format(name), nil
}

// File returns the extension and the media type of a file in this format.
func (f Format) File() (extension, mediaType string) {
	switch f {
	case HTML:
		return ".html", "text/html; charset=utf-8"
	case JSON:
		return ".json", "application/json"
	case AkomaNtoso:
		return ".xml", "application/akn+xml"
	}
	return ".txt", "text/plain; charset=utf-8"
}

// Write writes a version, or only the part of it that a path leads to. If there is no such part,
// the error is that of [act.Act.Find] and nothing is written.
func Write(w io.Writer, f Format, v *version.Version, only act.Path) error {
	e, err := excerptOf(v, only)
	if err != nil {
		return err
	}
	switch f {
	case HTML:
		return e.writeHTML(w)
	case JSON:
		return writeJSON(w, e.Version)
	case AkomaNtoso:
		return e.writeAkomaNtoso(w)
	}
	return e.writeText(w)
}

var articleNumber = regexp.MustCompile(`(?i)^(?:art(?:icolo|\.)? ?)?` +
	`((?:\d+|[ivxlc]+)(?:[-. /]*(?:\d+|` + act.Suffix + `))*)\.?$`)

// ParseArticle reads an article's number as a person may type it: "3-bis", "art. 3 bis". It also reads
// a path, such as "all1-art2".
func ParseArticle(text string) (act.Path, error) {
	text = strings.TrimSpace(text)
	if m := articleNumber.FindStringSubmatch(text); m != nil {
		return act.Path{{Kind: act.Article, Number: act.Number(act.Article, m[1])}}, nil
	}
	if p, err := act.ParsePath(text); err == nil {
		return p, nil
	}
	return nil, fmt.Errorf("%q is not the number of an article, such as 3 or 3-bis", text)
}

// An excerpt is a version whose body holds only the part that is wanted.
type excerpt struct {
	*version.Version
	whole bool
}

func excerptOf(v *version.Version, only act.Path) (excerpt, error) {
	if len(only) == 0 {
		return excerpt{v, true}, nil
	}
	trails, err := v.Trails(only, nil)
	if err != nil {
		return excerpt{}, err
	}
	text := *v.Act
	text.Body = &act.Node{Kind: act.Root}
	part := &version.Version{Act: &text, At: v.At, Applied: []amend.Change{}, Problems: []version.Problem{}}
	for _, t := range trails {
		text.Body.Children = append(text.Body.Children, t.Node())
	}
	made := Marks(text.Body)
	bears := func(c amend.Change) bool {
		marks := func(m act.Mark) bool { return m.Act == c.Act && slices.Equal(m.Clause, c.Clause) }
		return slices.ContainsFunc(made, marks) || slices.ContainsFunc(c.Paths, func(p act.Path) bool {
			n := min(len(p), len(only))
			return slices.Equal(p[:n], only[:n])
		})
	}
	for _, c := range v.Applied {
		if bears(c) {
			part.Applied = append(part.Applied, c)
		}
	}
	for _, p := range v.Problems {
		if bears(p.Change) {
			part.Problems = append(part.Problems, p)
		}
	}
	return excerpt{part, false}, nil
}

// HasProblems reports whether any of a version's problems bears on a part of it.
func HasProblems(v *version.Version, part act.Path) bool {
	e, err := excerptOf(v, part)
	return err == nil && len(e.Problems) > 0
}

// Marks lists the clauses that have changed anything in a node, each once, oldest first.
func Marks(n *act.Node) (all []act.Mark) {
	seen := map[string]bool{}
	for in := range n.All() {
		for _, m := range in.Changes {
			if key := string(m.Act) + m.Clause.String(); !seen[key] {
				all, seen[key] = append(all, m), true
			}
		}
	}
	slices.SortStableFunc(all, func(a, b act.Mark) int { return cmp.Compare(a.Date, b.Date) })
	return all
}

func writeJSON[T *version.Version | Comparison](w io.Writer, value T) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", "  ")
	return e.Encode(value)
}
