package check

import (
	"fmt"
	"regexp"
	"time"

	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// A Sample counts the records that were read, by what a harvest would do with them.
type Sample struct {
	Read     int `json:"read"`
	Kept     int `json:"kept"`
	Skipped  int `json:"skipped"`
	Rejected int `json:"rejected"`
	Deleted  int `json:"deleted"`
}

// A Record is one of the sample, as a harvest would map it.
type Record struct {
	Identifier      string             `json:"identifier"`
	Type            record.Type        `json:"type"`
	Branches        []record.Branch    `json:"branch"`
	BranchAutomatic bool               `json:"branchAutomatic,omitempty"`
	DC              record.Description `json:"dc"`
	Kept            bool               `json:"kept"`
	SkippedBecause  ingest.Reason      `json:"skippedBecause,omitempty"`
}

// The preview shows both sides of the selection, where there are two.
const (
	keptShown    = 3
	skippedShown = 2
)

// A tally counts the records that share a fault, and keeps the first as an example.
type tally struct {
	n       int
	example string
}

func (t *tally) add(format string, args ...any) {
	if t.n++; t.n == 1 {
		t.example = fmt.Sprintf(format, args...)
	}
}

func (t *tally) of(total int) string {
	if total == 1 {
		return "the one record read"
	}
	return fmt.Sprintf("%s of the %s records read", console.Number(t.n), console.Number(total))
}

func (c *checker) findIn(code string, t tally, total int) {
	if t.n > 0 {
		c.find(code, t.of(total), t.example)
	}
}

var uri = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:\S+$`)

func (c *checker) inspectHeaders(records []record.Original) {
	var nameless, notURI, repeated, badStamp, future tally
	earliest, _ := oaipmh.ParseTime(c.report.Repository.Earliest)
	seen := map[string]bool{}
	for _, o := range records {
		switch id := o.Identifier; {
		case id == "":
			nameless.add("")
		case seen[id]:
			repeated.add("%s", id)
		case !uri.MatchString(id):
			notURI.add("“%s”", id)
		}
		seen[o.Identifier] = true
		stamp, ok := oaipmh.ParseTime(o.Datestamp)
		switch {
		case !ok || !c.wellFormed(o.Datestamp, stamp):
			badStamp.add("%s (“%s”)", o.Identifier, o.Datestamp)
		case c.inFuture(stamp):
			future.add("%s (%s)", o.Identifier, o.Datestamp)
		case stamp.Before(earliest.Truncate(24 * time.Hour)):
			c.find("earliest-datestamp", c.report.Repository.Earliest)
		}
	}
	c.findIn("no-identifier", nameless, len(records))
	c.findIn("bad-identifier", notURI, len(records))
	c.findIn("repeated-identifier", repeated, len(records))
	c.findIn("bad-datestamp", badStamp, len(records))
	c.findIn("future-datestamp", future, len(records))
}

// wellFormed reports whether a datestamp has the announced granularity, or either if none was.
func (c *checker) wellFormed(text string, t time.Time) bool {
	seconds, days := text == t.Format(oaipmh.Seconds), text == t.Format(oaipmh.Days)
	if !c.knownGranularity() {
		return seconds || days
	}
	return seconds && c.seconds || days && !c.seconds
}

// inFuture goes by both clocks, so that one wrong clock is not reported again for each record.
func (c *checker) inFuture(t time.Time) bool {
	return t.Sub(c.serverTime) > clockTolerance && t.Sub(c.Now()) > clockTolerance
}

// inspectMetadata maps every record read, and keeps a few for the preview.
func (c *checker) inspectMetadata(records []record.Original) {
	var illegal, rejected, damaged tally
	s := &c.report.Sample
	s.Read = len(records)
	for _, o := range records {
		if o.Deleted {
			s.Deleted++
			continue
		}
		if needsRepair(o.Data) {
			illegal.add("%s", o.Identifier)
		}
		p := c.Preview(o)
		switch {
		case p.Rejected != nil:
			rejected.add("%s (%v)", o.Identifier, p.Rejected)
			continue
		case p.Skipped != "":
			if s.Skipped++; s.Skipped <= skippedShown {
				c.show(o.Identifier, p)
			}
		default:
			if s.Kept++; s.Kept <= keptShown {
				c.show(o.Identifier, p)
			}
		}
		if len(p.Warnings) > 0 {
			damaged.add("%s (%s)", o.Identifier, p.Warnings[0])
		}
	}
	if illegal.n > 0 {
		c.findAnother("illegal-characters", illegal.of(s.Read)+", such as "+illegal.example)
	}
	c.findIn("damaged-text", damaged, s.Read)
	if s.Rejected = rejected.n; s.Kept+s.Skipped == 0 {
		c.findIn("no-usable-record", rejected, s.Read)
	} else {
		c.findIn("bad-records", rejected, s.Read)
	}
}

func (c *checker) show(identifier string, p ingest.Preview) {
	r := Record{
		Identifier: plain(identifier), Type: p.Record.Type,
		Branches: append([]record.Branch{}, p.Record.Branches...), BranchAutomatic: p.Record.BranchAutomatic,
		Kept: p.Skipped == "", SkippedBecause: p.Skipped,
	}
	for _, v := range p.Record.DC {
		v.Text, v.Lang, v.Scheme = plain(v.Text), plain(v.Lang), record.Scheme(plain(string(v.Scheme)))
		r.DC.Add(v)
	}
	c.report.Preview = append(c.report.Preview, r)
}
