// Package linkscore estimates which links lead to wanted pages, and learns from those followed.
//
// The estimate is a logistic regression. It starts from weights that suit most sites, and is
// fitted again and again to the latest links followed.
package linkscore

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/cespare/xxhash/v2"
)

// Cues are what is known of a page before it is fetched, from all the links to it.
type Cues struct {
	// Anchor, Near and Address are a classifier's log-odds for the link's text, for the words around
	// it and for those of its address, less its log-odds for no text at all.
	Anchor  float32 `json:"a,omitempty"`
	Near    float32 `json:"n,omitempty"`
	Address float32 `json:"u,omitempty"`
	// Words holds the first link's text and address, hashed by [Words].
	Words []uint16 `json:"w,omitempty"`
	// Parents counts the pages that link here. Relevance is their sum, and Promise that of the
	// mean Anchor of their links.
	Parents   float32 `json:"p,omitempty"`
	Relevance float32 `json:"r,omitempty"`
	Promise   float32 `json:"m,omitempty"`
	// Yield is the share of the parents' other links that paid off, when last worked out.
	Yield float32 `json:"y,omitempty"`
	// Detour is the fewest irrelevant pages in a row that lead here.
	Detour int `json:"d,omitempty"`

	hubs []*Hub
}

const (
	vocabulary = 1 << 13
	maxWords   = 20
	maxHubs    = 12
)

// Words hashes the words of a link's text and address. The same word counts apart in each.
func Words(anchor, address string) []uint16 {
	var words []uint16
	for i, text := range []string{anchor, address} {
		for word := range strings.FieldsFuncSeq(strings.ToLower(text), isBreak) {
			h := uint16((xxhash.Sum64String(word) + uint64(i)) % vocabulary)
			if len(words) < maxWords*(i+1)/2 && !slices.Contains(words, h) {
				words = append(words, h)
			}
		}
	}
	return words
}

func isBreak(r rune) bool { return !unicode.IsLetter(r) }

// A Hub is a fetched page, seen as a source of links.
type Hub struct {
	relevance, promise float32
	detour             int
	paid, followed     float32
	// path holds the links that led here, the latest first. They share in what is found from here.
	path [2]*lesson
}

// Offers tells the hub of one of its links, out of so many.
func (h *Hub) Offers(link Cues, of int) { h.promise += squash(link.Anchor) / float32(of) }

// LedTo tells the hub that one of its links leads to a page already fetched.
func (h *Hub) LedTo(relevance float32) { h.paid, h.followed = h.paid+relevance, h.followed+1 }

// yield leans on the page's own relevance until enough of its links have been followed.
func (h *Hub) yield() float32 {
	const doubt = 3
	return (h.paid + doubt*h.relevance/2) / (h.followed + doubt)
}

// Add takes in one more link to the page, which stands on a hub.
func (c *Cues) Add(link Cues, from *Hub) {
	if c.Parents == 0 {
		*c, c.Detour = link, from.detour
	}
	c.Anchor, c.Near = max(c.Anchor, link.Anchor), max(c.Near, link.Near)
	c.Detour = min(c.Detour, from.detour)
	c.Parents++
	c.Relevance += from.relevance
	c.Promise += from.promise
	if len(c.hubs) == maxHubs {
		c.hubs = slices.Delete(c.hubs, 1, 2) // the first is the one that found the page
	}
	c.hubs = append(c.hubs, from)
}

// squash brings log-odds within ±1, so that no single cue overrules all others.
func squash(logOdds float32) float32 { return logOdds / (3 + max(logOdds, -logOdds)) }

const features = 11

func (c *Cues) features() [features]float32 {
	best := c.Yield
	if len(c.hubs) > 0 {
		c.Yield, best = 0, 0
		for _, h := range c.hubs {
			y := h.yield()
			c.Yield, best = c.Yield+y/float32(len(c.hubs)), max(best, y)
		}
	}
	return [features]float32{
		1, squash(c.Anchor), squash(c.Near), squash(c.Address),
		c.Relevance / (c.Parents + 1), log1p(c.Relevance), log1p(c.Parents - c.Relevance),
		c.Promise / max(c.Parents, 1), c.Yield, best, float32(min(c.Detour, 6)) / 3,
	}
}

func log1p(x float32) float32 { return float32(math.Log1p(float64(x))) }
