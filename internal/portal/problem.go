package portal

import (
	"errors"
	"net/http"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// Diagnose turns a catalogue's error into the problem that a visitor is told of, if it is one.
func Diagnose(err error) error {
	switch _, isFault := errors.AsType[index.QueryError](err); {
	case isFault:
		return web.Problem{Status: http.StatusBadRequest, Name: "bad_query"}
	case errors.Is(err, record.ErrNotFound):
		return web.Problem{Status: http.StatusNotFound, Name: "no_record"}
	case errors.Is(err, search.ErrNotReady), errors.Is(err, index.ErrDamaged):
		return web.Problem{Status: http.StatusServiceUnavailable, Name: "not_ready"}
	}
	return err
}

func (p *portal) fail(w http.ResponseWriter, r *http.Request, err error) { p.Fail(w, r, Diagnose(err)) }
