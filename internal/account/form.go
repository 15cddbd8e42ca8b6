package account

import (
	"errors"
	"math"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// Blame puts an error of this package on the field of a form that caused it: "name", "new_password"
// or "password". It reports whether the error was such a one.
func Blame(text *web.Phrasebook, form web.Form, err error) bool {
	switch wait, throttled := errors.AsType[WaitError](err); {
	case throttled:
		form.Field("password").Fault = text.Count("account.wait", int(math.Ceil(wait.Minutes())))
	case errors.Is(err, ErrWrongLogin):
		form.Field("password").Fault = text.Say("account.wrong_login")
	case errors.Is(err, ErrWeakPassword):
		form.Field("new_password").Fault = text.Say("account.weak_password")
	case errors.Is(err, ErrName):
		form.Field("name").Fault = text.Say("account.bad_name")
	case errors.Is(err, store.ErrNameTaken):
		form.Field("name").Fault = text.Say("account.name_taken")
	default:
		return false
	}
	return true
}
