package admin

import (
	"cmp"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"strings"

	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) uploadForm(e schedule.Entry) web.Form {
	fields := []web.Field{{Name: "file", Kind: "file", Required: true}}
	if e.Last != nil {
		fields = append(fields, web.Field{Name: "full", Kind: "checkbox"})
	}
	if e.Spared > 0 {
		fields = append(fields, web.Field{Name: "allow_mass_deletion", Kind: "checkbox"})
	}
	return a.Text.NewForm("source_upload", fields...)
}

var errNoUpload = errors.New("no file, or an empty one")

func (a *admin) uploadToSource(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	parts, err := r.MultipartReader()
	if err != nil || e.Source.Kind != store.Import {
		a.Refuse(w, r, web.BadForm)
		return
	}
	var order store.Order
	if err = a.receiveUpload(parts, &order); err == nil {
		// A run may have begun or ended while the file was on its way.
		if e, err = a.Scheduler.Source(r.Context(), e.Name); err == nil {
			err = a.Scheduler.Ask(r.Context(), e, order)
		}
	}
	if err == nil {
		a.log(r, "file uploaded", e.Name)
		a.Done(w, r, entryAddress(e), "file_uploaded")
		return
	}
	a.Scheduler.DiscardUpload(order.Upload)
	form := a.uploadForm(e)
	switch {
	case errors.Is(err, errNoUpload):
		form.Field("file").Fault = a.Text.Say("source_upload.empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		form.Field("file").Fault = a.Text.Say("source_upload.cut")
	default:
		a.failSource(w, r, err)
		return
	}
	a.showSourceWith(w, r, e, form)
}

// receiveUpload reads a form into an order. The file goes to disk as it comes.
func (a *admin) receiveUpload(parts *multipart.Reader, order *store.Order) error {
	var size int64
	for {
		part, err := parts.NextPart()
		switch {
		case err == io.EOF && size == 0: //nolint:errorlint // A wrapped EOF is a form that was cut short.
			return errNoUpload
		case err == io.EOF: //nolint:errorlint // Likewise.
			return nil
		case err != nil:
			return io.ErrUnexpectedEOF
		case part.FormName() == "full":
			order.Full = true
		case part.FormName() == "allow_mass_deletion":
			order.AllowMassDeletion = true
		case part.FormName() != "file":
		case order.Upload != "":
			return web.BadForm
		default:
			// The sender's name for the file is only ever shown.
			name := strings.ToValidUTF8(part.FileName(), "\ufffd")
			order.File = cmp.Or(name[strings.LastIndexByte(name, '\\')+1:], "file")
			if order.Upload, size, err = a.Scheduler.Receive(part); err != nil {
				return err
			}
		}
	}
}
