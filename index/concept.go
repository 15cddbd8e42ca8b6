package index

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A Concept is what some vocabulary says of one meaning. The index knows no vocabulary: it asks
// [Query.Concept] and [Query.Expand].
type Concept struct {
	// Names are sought as phrases. One that has a language is sought only in records of that language.
	Names []record.Value
	// Keys attach records to the concept. Among a record's keys are "uri:" and each subject of it that
	// is a URI, and "not:" and each of its NotAbout; the others, which stand for its classes and headings,
	// may be written otherwise in a later release.
	Keys []string
	// Parts bring their records too.
	Parts []Concept
	// Unless are the keys that keep a record out, whatever else it has.
	Unless []string
}

// about matches the records of a concept, which is looked up before the search starts.
type about struct {
	name string
	// doubtful is set for "concetto: storia", which may be part of a title.
	doubtful bool
	Concept
}

// aboutConcept is the field concept:.
func aboutConcept(t token) (node, error) {
	if name := strings.TrimSpace(t.text); name != "" {
		return &about{name: name}, nil
	}
	return nil, nil
}

func (n *about) lookUp(q Query) (err error) {
	if err = ErrConcept; q.Concept != nil {
		n.Concept, err = q.Concept(n.name)
	}
	if n.doubtful && errors.Is(err, ErrConcept) {
		return nil
	}
	return err
}

func (n *about) find(ctx context.Context, s *search, in scope) (hits, error) {
	return s.records(ctx, n.Concept, in)
}

// keyScore sets a record that is classed under a concept beside one that names it in its notes. Each
// step down the concept's parts counts for partWeight of that.
const (
	keyScore   = 4
	partWeight = 0.7
)

func (s *search) records(ctx context.Context, c Concept, in scope) (hits, error) {
	attached, err := s.withAny(ctx, keyField, c.Keys, in, keyScore)
	if err != nil {
		return nil, err
	}
	var lists []hits
	for _, part := range c.Parts {
		found, err := s.records(ctx, part, in)
		if err != nil {
			return nil, err
		}
		for i := range found {
			found[i].score *= partWeight
		}
		lists = append(lists, found)
	}
	for _, name := range c.Names {
		found, err := nameNode(name).find(ctx, s, in)
		if err != nil {
			return nil, err
		}
		lists = append(lists, found)
	}
	found := union([]hits{attached, union(lists, better)}, bestAndSomeMore)
	if len(found) == 0 {
		return nil, nil
	}
	denied, err := s.withAny(ctx, keyField, c.Unless, in, 0)
	if len(denied) > 0 {
		found = found.without(denied)
	}
	return found, err
}

// topicFields say what a record is about. An author or a publisher may be called like anything.
var topicFields = []textField{titleField, variantField, subjectField, notesField, bodyField}

// nameNode looks for a concept's name. Neither an abbreviation nor a foreign word has Italian plurals.
func nameNode(name record.Value) node {
	match := anyForm
	if name.Lang != "" || name.Text == strings.ToUpper(name.Text) || strings.HasSuffix(name.Text, ".") {
		match = exactForm
	}
	words := foldedWords(name.Text)
	var all allOf
	switch list := patterns(words, match); {
	case !slices.ContainsFunc(words, isMeaningful):
		return anyOf{}
	case len(list) == 1:
		all = allOf{word{list[0], topicFields}}
	default:
		all = allOf{phrase{list, topicFields}}
	}
	if name.Lang != "" {
		language, err := facetNode(FacetLanguage, name.Lang)
		if err != nil || language == nil {
			return anyOf{}
		}
		all = append(all, language)
	}
	return all
}

// Concepts returns the names that the query's text asks for with concept:.
func (q Query) Concepts() (names []string) {
	tree, _, err := parse(q.Text)
	if err != nil {
		return nil
	}
	for n := range sought(tree) {
		if c, ok := n.(*about); ok && !slices.Contains(names, c.name) {
			names = append(names, c.name)
		}
	}
	return names
}
