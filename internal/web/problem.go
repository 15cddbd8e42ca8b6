package web

import (
	"encoding/json"
	"errors"
	"net/http"
	"strings"
)

// A Problem is a reason for not answering that the visitor is told of.
type Problem struct {
	Status int
	// Name starts its keys in the phrasebook: "problem.NAME_title" and "problem.NAME_text".
	Name string
}

// The problems that any section may meet.
var (
	NoPage   = Problem{http.StatusNotFound, "no_page"}
	BadForm  = Problem{http.StatusBadRequest, "bad_form"}
	TooOften = Problem{http.StatusTooManyRequests, "too_often"}
	Failure  = Problem{http.StatusInternalServerError, "failure"}
)

func (why Problem) Error() string {
	if why.Status == http.StatusServiceUnavailable {
		return "the index is not ready: try again in a few seconds"
	}
	return strings.ToLower(http.StatusText(why.Status))
}

// retrySeconds is how soon a client should ask again for what is not there yet.
const retrySeconds = "10"

type problemView struct {
	Frame
	Explanation string
}

// NotFound answers that there is no such page.
func (p *Pages) NotFound(w http.ResponseWriter, r *http.Request) { p.Refuse(w, r, NoPage) }

// Fail explains an error if it is a [Problem]. Any other is logged, and only apologised for.
func (p *Pages) Fail(w http.ResponseWriter, r *http.Request, err error) {
	why, known := errors.AsType[Problem](err)
	if !known {
		why = Failure
		if r.Context().Err() == nil {
			p.Logger.Error("answering a request", "route", p.Pattern(r), "error", err)
		}
	}
	p.Refuse(w, r, why)
}

// Refuse explains a problem: in JSON under /api/, and elsewhere as a page.
func (p *Pages) Refuse(w http.ResponseWriter, r *http.Request, why Problem) {
	w.Header().Set("Cache-Control", "no-store")
	if why.Status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", retrySeconds)
	}
	if strings.HasPrefix(r.URL.Path, "/api/") {
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(why.Status)
		_ = json.NewEncoder(w).Encode(map[string]string{"error": why.Error()}) // the client has left
		return
	}
	v := problemView{
		Frame:       NewFrame("problem", p.Text.Say("problem."+why.Name+"_title")),
		Explanation: p.Text.Say("problem." + why.Name + "_text"),
	}
	v.Status, v.Query = why.Status, Parameters(r).Get("q")
	p.Render(w, r, v)
}
