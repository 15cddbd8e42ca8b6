package harvester

import (
	"errors"
	"fmt"
	"hash/maphash"
	"strings"
)

const (
	// maxIdlePages is generous because servers that filter after paging send runs of empty pages.
	maxIdlePages = 100
	// recentItems bounds the memory of a long list. Whole pages are remembered for all of it.
	recentItems = 1 << 15
)

var seed = maphash.MakeSeed()

type hashSet map[uint64]struct{}

// add reports whether s is new to the set.
func (h *hashSet) add(s string) bool {
	if *h == nil {
		*h = hashSet{}
	}
	size := len(*h)
	(*h)[maphash.String(seed, s)] = struct{}{}
	return len(*h) > size
}

// progress tells a long list from an endless one. It goes by new items, not by tokens: some
// servers keep their place themselves and repeat one token, and others invent new tokens for ever.
type progress struct {
	recent, older hashSet
	pages, tokens hashSet
	idle          int
}

// check takes the items of a page and the token that follows it.
func (p *progress) check(items []string, token string) error {
	if len(p.recent) > recentItems {
		p.recent, p.older = nil, p.recent
	}
	advanced := false
	for _, item := range items {
		if _, old := p.older[maphash.String(seed, item)]; p.recent.add(item) && !old {
			advanced = true
		}
	}
	newPage, newToken := p.pages.add(strings.Join(items, "\n")), p.tokens.add(token)
	if advanced && newPage {
		p.idle = 0
		return nil
	}
	if p.idle++; !newToken {
		return errors.New("the list goes round in a loop: a resumption token came back with nothing new")
	}
	if p.idle >= maxIdlePages {
		return fmt.Errorf("the list does not end: %d pages in a row brought nothing new", p.idle)
	}
	return nil
}
