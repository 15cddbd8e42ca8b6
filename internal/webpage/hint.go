package webpage

import (
	_ "embed"
	"iter"
	"slices"
	"strings"
	"sync"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A hint is a set of things that an element's name and attributes suggest it holds.
type hint uint16

const (
	heading hint = 1 << iota
	dated
	published
	updated
	authored
	branded
	header
	clutter
	consent
)

//go:embed classes.txt
var classesFile string

var classWords = sync.OnceValue(func() map[string]hint {
	kinds := map[string]hint{
		"date": dated, "published": published, "updated": updated, "author": authored,
		"brand": branded, "header": header, "clutter": clutter, "consent": consent,
	}
	words := map[string]hint{}
	for line := range strings.Lines(classesFile) {
		kind, list, _ := strings.Cut(line, " ")
		for word := range strings.FieldsSeq(list) {
			if kinds[kind] != 0 {
				words[word] |= kinds[kind]
			}
		}
	}
	return words
})

func hintOf(n *html.Node) hint {
	var h hint
	switch n.DataAtom {
	case atom.Html, atom.Body:
		return 0
	case atom.H1, atom.H2, atom.H3:
		h = heading
	case atom.Time:
		h = dated
	}
	words := classWords()
	for _, a := range n.Attr {
		switch a.Key {
		case "pubdate":
			h |= published
		case "class", "id", "itemprop", "rel", "property":
			for name := range strings.FieldsSeq(a.Val) {
				// Blogs turn a post's subjects into classes, and a law blog's include "cookie".
				if strings.HasPrefix(name, "tag-") || strings.HasPrefix(name, "category-") {
					continue
				}
				h |= words[name]
				for word := range wordsOf(name) {
					h |= words[word]
				}
			}
		}
	}
	return h
}

// wordsOf yields the words of a name such as "post-date" or "datePublished", in lower case.
func wordsOf(name string) iter.Seq[string] {
	lower := func(c byte) bool { return c >= 'a' && c <= 'z' }
	return func(yield func(string) bool) {
		for start, i := 0, 0; i <= len(name); i++ {
			letter := i < len(name) && lower(name[i]|0x20)
			if letter && (i == start || lower(name[i]) || !lower(name[i-1])) {
				continue
			}
			if i > start && !yield(strings.ToLower(name[start:i])) {
				return
			}
			if start = i; !letter {
				start++
			}
		}
	}
}

// within reports whether n or an element around it is of one of the kinds.
func within(n *html.Node, kinds ...atom.Atom) bool {
	for ; n != nil; n = n.Parent {
		if slices.Contains(kinds, n.DataAtom) {
			return true
		}
	}
	return false
}

func inContent(n *html.Node) bool { return within(n, atom.Article, atom.Main) }
