package indexing

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// DefaultProfile names the profile that always exists. Readers' indexes are made with it.
const DefaultProfile = "default"

// Standard is what every profile is until it is changed.
func Standard() bookindex.Profile {
	return bookindex.Profile{
		Language: "it", Depth: 4, Synonyms: true, Subterms: true, SeeAlso: true, Authors: true, Law: true,
	}
}

// Why a profile may not be read or changed.
var (
	ErrNoProfile = errors.New("there is no such profile")
	ErrNoRule    = errors.New("the profile has no such rule")
	ErrName      = errors.New("a profile's name has up to 40 small letters, digits and hyphens")
)

var profileName = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,39}$`)

// Profiles returns the names of the profiles, the default first.
func (x *Indexer) Profiles(ctx context.Context) ([]string, error) {
	names, err := x.Store.IndexProfiles(ctx)
	names = slices.DeleteFunc(names, func(name string) bool { return name == DefaultProfile })
	return slices.Insert(names, 0, DefaultProfile), err
}

// Profile returns one, or [ErrNoProfile].
func (x *Indexer) Profile(ctx context.Context, name string) (bookindex.Profile, error) {
	stored, err := x.Store.IndexProfile(ctx, name)
	if err != nil {
		return bookindex.Profile{}, err
	}
	return decodeProfile(name, stored)
}

func decodeProfile(name, stored string) (p bookindex.Profile, err error) {
	switch {
	case stored != "":
		err = json.Unmarshal([]byte(stored), &p)
		return p, err
	case name == DefaultProfile:
		return Standard(), nil
	}
	return Standard(), fmt.Errorf("%w: %s", ErrNoProfile, name)
}

func (x *Indexer) editProfile(
	ctx context.Context, name string, mayBeNew bool, edit func(*bookindex.Profile, *thesaurus.Set) error,
) error {
	set, err := x.Thesauri.Current(ctx)
	if err != nil {
		return err
	}
	return x.Store.EditIndexProfile(ctx, name, func(stored string) (string, error) {
		p, err := decodeProfile(name, stored)
		if err == nil || mayBeNew && errors.Is(err, ErrNoProfile) {
			err = edit(&p, set)
		}
		data, encodingErr := json.Marshal(p)
		return string(data), cmp.Or(err, encodingErr)
	})
}

// SetProfile changes the settings of a profile, which it makes if there is none.
func (x *Indexer) SetProfile(ctx context.Context, name string, change func(*bookindex.Profile)) error {
	if !profileName.MatchString(name) {
		return ErrName
	}
	return x.editProfile(ctx, name, true, func(p *bookindex.Profile, set *thesaurus.Set) error {
		change(p)
		p.Tidy()
		return p.Check(set)
	})
}

// RemoveProfile forgets a profile with its rules. The default one becomes [Standard] again.
func (x *Indexer) RemoveProfile(ctx context.Context, name string) error {
	return x.Store.EditIndexProfile(ctx, name, func(stored string) (string, error) {
		_, err := decodeProfile(name, stored)
		return "", err
	})
}

// AddRule adds a rule whose concepts are named as a person may: see [thesaurus.Set.Find]. A name that a
// rule has given will do too. It refuses with a [bookindex.Reason] one that would not apply.
func (x *Indexer) AddRule(ctx context.Context, profile string, r bookindex.Rule) error {
	return x.editProfile(ctx, profile, false, func(p *bookindex.Profile, set *thesaurus.Set) (err error) {
		if r.Concept, err = find(set, *p, r.Concept); err != nil {
			return err
		}
		if r.Op.HasTarget() && r.Under != "" {
			if r.Under, err = find(set, *p, r.Under); err != nil {
				return err
			}
		}
		return p.Add(set, r)
	})
}

// find returns the URI of a concept. A name is ambiguous only within the profile's thesauri.
func find(set *thesaurus.Set, p bookindex.Profile, name string) (string, error) {
	for _, r := range slices.Backward(p.Rules) {
		if r.Op == bookindex.Rename && r.Term == name {
			return r.Concept, nil
		}
	}
	isUnused := func(t *thesaurus.Thesaurus) bool { return !p.Uses(t) }
	within := slices.DeleteFunc(slices.Clone(set.Thesauri), isUnused)
	c, err := thesaurus.NewSet(within...).Find(name)
	if err != nil {
		return "", err
	}
	return c.URI, nil
}

// RemoveRule takes a rule away. Of several that are alike, it takes the last.
func (x *Indexer) RemoveRule(ctx context.Context, profile string, r bookindex.Rule) error {
	return x.editProfile(ctx, profile, false, func(p *bookindex.Profile, _ *thesaurus.Set) error {
		for i, other := range slices.Backward(p.Rules) {
			if other == r {
				p.Rules = slices.Delete(p.Rules, i, i+1)
				return nil
			}
		}
		return ErrNoRule
	})
}

// A Rule is one of a profile's, as it stands today.
type Rule struct {
	bookindex.Rule
	Number      int    `json:"number"`
	ConceptName string `json:"conceptName"`
	UnderName   string `json:"underName,omitempty"`
	// Lapsed is set if it no longer applies.
	Lapsed bookindex.Reason `json:"lapsed,omitempty"`
}

// Rules returns those of a profile.
func (x *Indexer) Rules(ctx context.Context, p bookindex.Profile) ([]Rule, error) {
	set, err := x.Thesauri.Current(ctx)
	if err != nil {
		return nil, err
	}
	rules := make([]Rule, len(p.Rules))
	for i, r := range p.Rules {
		rules[i] = Rule{
			Rule: r, Number: i + 1, ConceptName: p.Called(set, r.Concept), UnderName: p.Called(set, r.Under),
		}
	}
	for _, l := range p.Lapsed(set) {
		rules[l.Number-1].Lapsed = l.Reason
	}
	return rules, nil
}
