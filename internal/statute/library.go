// Package statute is the library of acts: their texts, and the citations and amendments between them.
//
// An act is a function of the files that it was read from, and is made anew when they change. What
// depends on two acts is judged when it is asked for. So acts may arrive in any order.
package statute

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/version"
)

// A Library is the acts of one store. It is a [version.Shelf], and safe for concurrent use.
type Library struct{ store *store.Store }

// New returns the library of a store.
func New(st *store.Store) *Library { return &Library{st} }

// A Card is what is known of an act without opening its text. Its fields are those of [act.Act].
type Card struct {
	ID        cite.ID   `json:"id"`
	URN       string    `json:"urn"`
	Class     act.Class `json:"class"`
	Name      string    `json:"name,omitempty"`
	Title     string    `json:"title,omitempty"`
	Enacted   act.Date  `json:"enacted,omitempty"`
	Published act.Date  `json:"published,omitempty"`
	InForce   act.Date  `json:"inForce"`
	// Presumed says that neither the act nor the operator has given InForce for certain.
	Presumed bool `json:"presumed,omitempty"`
	// Texts are the stored ones, earliest first. There is at least one.
	Texts []Text `json:"texts"`
}

// A Text is one that is stored, and not computed.
type Text struct {
	From     act.Date `json:"from"`
	Articles int      `json:"articles"`
	// Partial says that only single articles were given for that day.
	Partial bool `json:"partial,omitempty"`
}

// Caption is the act's name, or else its citation.
func (c Card) Caption() string { return cmp.Or(c.Name, c.ID.Label()) }

// Act returns an act with the card's names and dates, and no body.
func (c Card) Act() *act.Act {
	return &act.Act{
		ID: c.ID, URN: c.URN, Class: c.Class, Name: c.Name, Title: c.Title,
		Enacted: c.Enacted, Published: c.Published, InForce: c.InForce,
	}
}

// Card returns the card of an act. Its error is [version.ErrNoText] if the act has not been imported.
func (l *Library) Card(ctx context.Context, id cite.ID) (Card, error) {
	text, err := l.store.ActCard(ctx, string(id.Work()))
	switch {
	case err != nil:
		return Card{}, err
	case text == "":
		return Card{ID: id.Work()}, fmt.Errorf("%s: %w", id.Work().Label(), version.ErrNoText)
	}
	return decode[Card](text)
}

// Cards lists the acts, in order of identifier.
func (l *Library) Cards(ctx context.Context) ([]Card, error) {
	return decodeAll[Card](l.store.ActCards(ctx))
}

// Version returns an act as it read on a day, by default today. See [version.Compose].
func (l *Library) Version(ctx context.Context, id cite.ID, o version.Options) (*version.Version, error) {
	o.At = cmp.Or(o.At, Today())
	return version.Compose(ctx, l, id.Work(), o)
}

// Today is the date where the program runs.
func Today() act.Date { return act.DateOf(time.Now()) }

func decode[T any, Data string | []byte](data Data) (v T, err error) {
	if err := json.Unmarshal([]byte(data), &v); err != nil {
		return v, fmt.Errorf("reading a stored act: %w", err)
	}
	return v, nil
}

func decodeAll[T any](texts []string, err error) ([]T, error) {
	all := make([]T, len(texts))
	for i := 0; i < len(texts) && err == nil; i++ {
		all[i], err = decode[T](texts[i])
	}
	return all, err
}

// encode is for the types of this package, act and amend, which always have a JSON form.
func encode[T any](v T) []byte {
	data, _ := json.Marshal(v)
	return data
}
