package jobs

import (
	"bytes"
	"context"
	"fmt"
	"os"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/store"
)

// ModelInUse returns the classifier of the sources that have none of their own: the one that the settings
// name, or else the one adopted after a retraining, or else the embedded one. The store may be nil.
func ModelInUse(ctx context.Context, settings *config.Settings, st *store.Store) (*classify.Model, error) {
	if st == nil || settings.Selection.Model != "" {
		return LoadModel(settings.Selection.Model)
	}
	file, err := st.AdoptedModel(ctx)
	if err == nil && file == nil {
		return classify.Default(), nil
	}
	var model *classify.Model
	if err == nil {
		model, err = classify.Load(bytes.NewReader(file))
	}
	if err != nil {
		return nil, fmt.Errorf(`the adopted model: %w; "dottrina classify adopt embedded" sets it aside`, err)
	}
	return model, nil
}

// LoadModel reads a classifier from a file. An empty path means the embedded one.
func LoadModel(path string) (*classify.Model, error) {
	if path == "" {
		return classify.Default(), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("opening the model: %w", err)
	}
	defer func() { _ = f.Close() }()
	model, err := classify.Load(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}
