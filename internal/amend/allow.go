package amend

import (
	"cmp"
	"errors"
	"regexp"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// Why one document cannot amend another.
var (
	ErrNotRule  = errors.New("only rules amend, and only rules are amended; other documents can be cited")
	ErrSelf     = errors.New("an act cannot amend itself")
	ErrBackward = errors.New("an act cannot amend a later one")
)

var year = regexp.MustCompile(`^urn:nir:[^:]*:[^:]*:(\d{4})`)

func startOfYear(id cite.ID) act.Date {
	if m := year.FindStringSubmatch(string(id)); m != nil {
		return act.Date(m[1] + "-01-01")
	}
	return ""
}

// Allowed reports why an act cannot amend a target, of which perhaps only the ID is known.
func Allowed(by, target *act.Act) error {
	switch {
	case !by.Class.Rule, target.ID.IsRuling(), target.Class.Name != "" && !target.Class.Rule:
		return ErrNotRule
	case by.ID == target.ID:
		return ErrSelf
	case by.Enacted != "" && by.Enacted < cmp.Or(target.Enacted, startOfYear(target.ID)):
		return ErrBackward
	}
	return nil
}
