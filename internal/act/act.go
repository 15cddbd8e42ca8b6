// Package act is the model of a legal text: a tree of divisions, articles and commi, and the paths
// that lead into it by printed number.
package act

import (
	"fmt"
	"time"

	"github.com/dottrina/dottrina/internal/cite"
)

// An Act is one text of a law, a decree or a judgment. What is not known of it is empty.
type Act struct {
	// ID is what citations of it resolve to.
	ID cite.ID `json:"id"`
	// URN is its full name, with the day and month that ID leaves out.
	URN   string `json:"urn,omitempty"`
	Class Class  `json:"class"`
	// Name is such as "LEGGE 7 agosto 1990, n. 241", and Title what follows it.
	Name  string `json:"name,omitempty"`
	Title string `json:"title,omitempty"`

	Enacted   Date `json:"enacted,omitempty"`
	Published Date `json:"published,omitempty"`
	InForce   Date `json:"inForce,omitempty"`
	// AsOf is the day on which the act read like this: the amendments until then are in the text.
	AsOf Date `json:"asOf,omitempty"`

	// Body holds the preamble, the divisions or articles, the closing formula and the annexes.
	Body *Node `json:"body"`
}

// A Class is a kind of document, with a vocabulary and a hierarchy of its own.
type Class struct {
	Name string `json:"name"`
	// Rule says that its documents can amend and be amended. Others only cite.
	Rule bool `json:"rule"`
}

// A Date is written YYYY-MM-DD, so that dates compare as texts. The empty one is before all others.
type Date string

// DateOf returns the day of t.
func DateOf(t time.Time) Date { return Date(t.Format(time.DateOnly)) }

// ParseDate reads a date as a person may type it: 2010-12-31, 31/12/2010, 31-12-2010 or 31.12.2010.
func ParseDate(text string) (Date, error) {
	for _, layout := range []string{"2006-1-2", "2/1/2006", "2-1-2006", "2.1.2006"} {
		if t, err := time.Parse(layout, text); err == nil && t.Year() > 0 {
			return DateOf(t), nil
		}
	}
	return "", fmt.Errorf("%q is not a date such as 2010-12-31 or 31/12/2010", text)
}

// Time is the start of the day in UTC, or zero for the empty date.
func (d Date) Time() time.Time {
	t, _ := time.Parse(time.DateOnly, string(d))
	return t
}

// Add returns the date some days later.
func (d Date) Add(days int) Date { return DateOf(d.Time().AddDate(0, 0, days)) }
