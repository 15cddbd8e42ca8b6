package crawler

import (
	"encoding/json"
	"fmt"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/linkscore"
	"github.com/dottrina/dottrina/internal/sketch"
)

// A kind of lead has a queue of its own on each site.
type kind int

const (
	unseen  kind = iota // a page never requested
	seen                // a page to request again
	listing             // a sitemap or a feed
	kinds
)

var kindNames = [kinds]string{"new", "revisit", "list"}

// A lead is an address that the crawl knows, while it is in memory.
type lead struct {
	key  string // the address in canonical form
	site string
	due  int
	history

	priority, savedPriority float64
	marks                   []int64 // to save
	place                   place
	dirty, saving           bool

	// These last for one request.
	seed    bool     // it is a seed, or what one redirects to
	spelled *url.URL // the address as a redirect gave it, which may carry a session
	via     []string // the addresses that redirected here
	retries int
}

type place int

const (
	shelved place = iota // in memory only until it is saved
	queued
	taken
)

// A history is the State of an [Entry].
type history struct {
	Kind     kind           `json:"kind,omitempty"`
	Referrer string         `json:"from,omitempty"`
	Depth    int            `json:"depth,omitempty"`
	Order    int            `json:"order,omitempty"` // of discovery
	Cues     linkscore.Cues `json:"cues,omitzero"`
	// Guessed marks a sitemap that nothing has named, whose absence is no failure.
	Guessed bool `json:"guessed,omitempty"`

	Visited int64 `json:"visited,omitempty"` // Unix time
	Round   int   `json:"round,omitempty"`   // of that visit
	Calm    int   `json:"calm,omitempty"`    // visits in a row that found no change
	// Strikes counts the rounds in which a catalogued page was missing; Struck is the latest.
	Strikes int `json:"strikes,omitempty"`
	Struck  int `json:"struck,omitempty"`

	// The rest is from the latest answer that was believed.
	Epoch     int     `json:"epoch,omitempty"`
	ETag      string  `json:"etag,omitempty"`
	Modified  string  `json:"modified,omitempty"`
	Digest    uint64  `json:"digest,omitempty"`
	Relevance float32 `json:"relevance,omitempty"`
	Skipped   Reason  `json:"skipped,omitempty"`
	// Sound says that the page had an article or links, as no bare notice has.
	Sound bool `json:"sound,omitempty"`
	// Record is the identifier under which the page is catalogued, if it is.
	Record  string        `json:"record,omitempty"`
	Sketch  sketch.Sketch `json:"sketch,omitempty"`
	Numbers uint64        `json:"numbers,omitempty"` // a digest of those in its title
}

func queueName(site string, k kind) string { return kindNames[k] + " " + site }

func (l *lead) entry() (Entry, error) {
	state, err := json.Marshal(&l.history)
	return Entry{
		URL: l.key, Queue: queueName(l.site, l.Kind), Due: l.due, Priority: l.priority,
		Marks: l.marks, State: state,
	}, err
}

func readEntry(e Entry) (*lead, error) {
	l := &lead{key: e.URL, due: e.Due, priority: e.Priority, savedPriority: e.Priority}
	_, l.site, _ = strings.Cut(e.Queue, " ")
	if err := json.Unmarshal(e.State, &l.history); err != nil || l.Kind < 0 || l.Kind >= kinds {
		return nil, fmt.Errorf("the frontier's entry for %s is damaged", e.URL)
	}
	return l, nil
}

// before breaks ties by depth and by order of discovery.
func (l *lead) before(other *lead) bool {
	switch {
	case l.priority != other.priority:
		return l.priority > other.priority
	case l.Depth != other.Depth:
		return l.Depth < other.Depth
	}
	return l.Order < other.Order
}
