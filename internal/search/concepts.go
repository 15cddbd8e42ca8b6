package search

import (
	"context"
	"sync"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// Thesauri returns the library that searches use, for the rest of the server to share.
func (f *Follower) Thesauri() *thesaurus.Library { return f.thesauri }

// Dictionary returns the thesauri as they are now. It needs no index.
func (f *Follower) Dictionary(ctx context.Context) (*dictionary.Dictionary, error) {
	return f.keeper.Dictionary(ctx)
}

// A consultation answers one query's questions about concepts. It reads the thesauri only if asked.
type consultation struct {
	dictionary func() (*dictionary.Dictionary, error)
	query      string
	expansions []dictionary.Expansion
	err        error
}

func consult(ctx context.Context, keeper *dictionary.Keeper, q *index.Query) *consultation {
	c := &consultation{
		query:      q.Text,
		dictionary: sync.OnceValues(func() (*dictionary.Dictionary, error) { return keeper.Dictionary(ctx) }),
	}
	q.Concept, q.Expand = c.concept, c.expand
	return c
}

func (c *consultation) concept(name string) (index.Concept, error) {
	d, err := c.dictionary()
	if err != nil {
		return index.Concept{}, err
	}
	return d.Records(name)
}

func (c *consultation) expand(words string) (index.Concept, bool) {
	d, err := c.dictionary()
	if c.err = err; err != nil {
		return index.Concept{}, false
	}
	sought, e, ok := d.Expand(words, c.query)
	if ok {
		c.expansions = append(c.expansions, e)
	}
	return sought, ok
}
