package admin

import (
	"bytes"
	"cmp"
	"io"
	"mime"
	"net/http"
	"strings"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) thesaurusUploadForm() web.Form {
	return a.Text.NewForm("thesaurus_upload", web.Field{Name: "name", Autocomplete: "off"},
		web.Field{Name: "replace", Kind: "checkbox"}, web.Field{Name: "file", Kind: "file", Required: true})
}

// uploadThesaurus reads the file as it comes, so it is the last field of the form.
func (a *admin) uploadThesaurus(w http.ResponseWriter, r *http.Request) {
	form := a.thesaurusUploadForm()
	parts, err := r.MultipartReader()
	for err == nil {
		part, partErr := parts.NextPart()
		if err = partErr; err == nil && part.FormName() == "file" {
			a.receiveThesaurus(w, r, form, part, part.FileName())
			return
		} else if err == nil {
			answer, _ := io.ReadAll(io.LimitReader(part, 200)) // the next part fails too
			form.Field(part.FormName()).Value = strings.TrimSpace(strings.ToValidUTF8(string(answer), "\ufffd"))
		}
	}
	a.Refuse(w, r, web.BadForm)
}

func (a *admin) receiveThesaurus(
	w http.ResponseWriter, r *http.Request, form web.Form, file io.Reader, as string,
) {
	ctx, name := r.Context(), cmp.Or(form.Get("name"), thesaurus.NameOf(as))
	set, err := a.Thesauri.Current(ctx)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	if thesaurus.CheckName(name) != nil {
		form.Field("name").Fault = a.Text.Say("thesaurus_upload.bad_name")
	} else if set.Thesaurus(name) != nil && form.Get("replace") == "" {
		form.Field("name").Fault = a.Text.Say("thesaurus_upload.taken", name)
	} else if t, parseErr := thesaurus.Parse(name, file); parseErr != nil {
		form.Field("file").Fault = a.Text.Say("thesaurus_upload.unreadable", parseErr.Error())
	} else {
		err = a.curator().Install(ctx, t)
	}
	switch {
	case err != nil:
		a.Fail(w, r, err)
	case form.Faulty():
		// A browser shows no answer until it has sent all.
		_, _ = io.CopyN(io.Discard, r.Body, rdf.MaxSize)
		a.showThesauri(w, r, form)
	default:
		a.log(r, "thesaurus imported", name)
		a.Done(w, r, thesaurusAddress(name), "thesaurus_imported")
	}
}

func offerFile(w http.ResponseWriter, name, mediaType string) {
	w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
	w.Header().Set("Content-Disposition",
		mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	w.Header().Set("Cache-Control", "no-store")
}

func (a *admin) exportThesaurus(w http.ResponseWriter, r *http.Request, at thesaurusPlace) {
	syntax := cmp.Or(rdf.Syntax(web.Parameters(r).Get("to")), rdf.Turtle)
	var file bytes.Buffer
	if syntax.MediaType() == "" {
		a.NotFound(w, r)
	} else if err := at.Export(&file, syntax); err != nil {
		a.Refuse(w, r, web.Problem{Status: http.StatusUnprocessableEntity, Name: "rdf_syntax"})
	} else {
		offerFile(w, at.Name+"."+string(syntax), syntax.MediaType())
		_, _ = file.WriteTo(w) // the client has left
	}
}

func (a *admin) exportClassifications(w http.ResponseWriter, r *http.Request) {
	asked := web.Parameters(r)
	listing := curate.Listing{Harvested: asked.Get("harvested") != "", JSON: asked.Get("to") == "json"}
	if listing.JSON {
		offerFile(w, "classifications.jsonl", "application/x-ndjson")
	} else {
		offerFile(w, "classifications.csv", "text/csv")
	}
	if err := a.curator().Export(r.Context(), w, listing); err != nil {
		a.Logger.Warn("exporting the classifications", "error", err)
		panic(http.ErrAbortHandler) // so that half a file does not pass for a whole one
	}
}
