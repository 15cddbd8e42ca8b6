package benchmark

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
)

const crowdTime = 2 * time.Minute

// A crowd is 32 readers who never pause, a partner and a harvest, all at once.
type crowd struct {
	*installation
	mu       sync.Mutex
	times    []float64 // of the readers' pages, in milliseconds
	failures []error
	partner  partner
	added    int // by the harvests
}

func (s scale) crowd() {
	crowds := each(s, func(in *installation) *crowd {
		c := &crowd{installation: in, partner: partner{held: map[string]bool{}}}
		c.run()
		return c
	})
	of := func(figure func(*crowd) float64) pair { return pair{figure(crowds[0]), figure(crowds[1])} }
	s.show("32 readers, a partner and a harvest: pages a second", of(func(c *crowd) float64 {
		return float64(len(c.times)) / crowdTime.Seconds()
	}), nil)
	s.show("  median page, ms", of(func(c *crowd) float64 { return median(c.times) }), nil)
	s.show("  slowest page, ms", of(func(c *crowd) float64 { return slices.Max(c.times) }), nil)
	s.show("  records harvested meanwhile", of(func(c *crowd) float64 { return float64(c.added) }), nil)
	s.show("  errors", of(func(c *crowd) float64 { return float64(len(c.failures)) }), ofEach(atMost(0)))
	s.show("  records that the partner or the search lacks", of((*crowd).lost), ofEach(atMost(0)))
	for _, c := range crowds {
		if len(c.failures) > 0 {
			s.b.Errorf("%d errors, the first of them: %v", len(c.failures), c.failures[0])
		}
	}
}

func (c *crowd) run() {
	during, cancel := context.WithTimeout(c.b.Context(), crowdTime)
	defer cancel()
	var all sync.WaitGroup
	defer all.Wait()
	// Whatever is under way when the time is up is finished, and counts.
	for reader := range readers {
		all.Go(func() {
			for w := newWriter(reader); during.Err() == nil; {
				c.read(w)
			}
		})
	}
	all.Go(func() {
		for ; during.Err() == nil; time.Sleep(time.Second) {
			c.fail(c.partner.harvest(c.b.Context(), c.server, c.partner.began))
		}
	})
	// One run follows another, each with books of its own.
	const runSize = 5000
	for ; during.Err() == nil; c.added += runSize {
		s := newSource(c.b, oaitest.UNIMARC, runSize, func(n int) (id, xml string) { return book(c.size + c.added + n) })
		c.note("harvest", c.harvest(c.data, fmt.Sprint("new", c.added), s).memory)
	}
}

func (c *crowd) fail(err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if err != nil {
		c.failures = append(c.failures, err)
	}
}

func (c *crowd) read(w *writer) {
	var body bytes.Buffer
	path := c.draw(w)
	started := time.Now()
	err := c.server.get(c.b.Context(), path, &body)
	took := time.Since(started)
	// A query that runs out of time is answered with a message, and status 200.
	if err == nil && bytes.Contains(body.Bytes(), []byte(`<p class="lead">La ricerca è troppo`)) {
		err = fmt.Errorf("%s: the query was refused", path)
	}
	c.fail(err)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.times = append(c.times, took.Seconds()*1000)
}

// draw returns what a reader asks for next. Half of it is searches.
func (c *crowd) draw(w *writer) (path string) {
	term := func() string { return word(wordUse.draw(w.Rand)) }
	switch n := w.IntN(20); {
	case n < 3:
		return searchPath(term())
	case n < 6:
		return searchPath(term() + " " + term())
	case n < 7:
		return searchPath(`"` + w.subject() + `"`)
	case n < 8:
		return searchPath(w.citation())
	case n < 9:
		return searchPath(w.subject()) + "&sort=newest&branch=civil"
	case n < 10:
		return searchPath(`author:"` + heading(authorUse.draw(w.Rand)) + `"`)
	case n < 15:
		return recordPages.draw(w, c.size)
	case n < 17:
		return lawPages.draw(w, c.size)
	case n < 19:
		return subjectPages.draw(w, c.size)
	}
	return "/"
}

// lost counts the records that the partner lacks after one more incremental harvest, and those that
// searches cannot find once the index has caught up.
func (c *crowd) lost() float64 {
	check(c.b, c.partner.harvest(c.b.Context(), c.server, c.partner.began))
	lost := c.size + 1 + c.added - len(c.partner.held)
	found := 0
	for deadline := time.Now().Add(5 * time.Minute); found != c.added && time.Now().Before(deadline); {
		time.Sleep(time.Second)
		var body bytes.Buffer
		var results struct{ Total int }
		others := url.QueryEscape("-source:" + strings.Join([]string{"books", "copies", "articles", "acts"}, " -source:"))
		check(c.b, c.server.get(c.b.Context(), "/api/search?q="+others, &body))
		check(c.b, json.Unmarshal(body.Bytes(), &results))
		found = results.Total
	}
	if lost != 0 || found != c.added {
		c.b.Errorf("the partner lacks %d records, and searches find %d of the %d new ones", lost, found, c.added)
	}
	return float64(lost + c.added - found)
}
