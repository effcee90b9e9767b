package vm

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// errorsCategory is the built-in enum category.
const errorsCategory = "Errors"

func builtinEnums() value.Value {
	members := value.NewDict()
	for kind := range value.ErrorKinds {
		members.Set(value.String(kind.Member()), value.String(kind.Constant()))
	}
	enums := value.NewDict()
	enums.Set(value.String(errorsCategory), members.Value())
	return enums.Value()
}

func isBuiltinError(member string) bool {
	for kind := range value.ErrorKinds {
		if kind.Member() == member {
			return true
		}
	}
	return false
}

// makeEnum adds the members that a category does not have yet.
func (m *Machine) makeEnum(name value.Value, members *value.Dict) error {
	if name.Str() == errorsCategory && members.Len() > 1 {
		return value.Errorf(value.ErrRuntime, "the built-in Enum.%s can be extended only one member at a time", errorsCategory)
	}
	enums := m.stack[bytecode.EnumSlot].EditDict()
	category, exists := enums.Get(name)
	if !exists {
		category = members.Value()
	}
	category.Share()
	for key, member := range members.All() {
		if _, taken := category.Dict().Get(key); !taken {
			category.EditDict().Set(key, member)
		}
	}
	enums.Set(name, category)
	return nil
}

// deleteEnum deletes a category or a member. bare is for `del name`, where the
// name could have been a variable's.
func (m *Machine) deleteEnum(path []value.Value, bare bool) error {
	place := &m.stack[bytecode.EnumSlot]
	for _, key := range path {
		if err := value.CheckKey(key); err != nil {
			return err
		}
	}
	last := path[len(path)-1]
	if path[0].Str() == errorsCategory && (len(path) == 1 || isBuiltinError(last.Str())) {
		return value.Errorf(value.ErrRuntime, "the built-in Enum.%s and its members are protected", errorsCategory)
	}
	if len(path) == 2 {
		category, err := place.Descend(path[0])
		if err != nil {
			return m.noSuchEnum(place.Dict(), path[0])
		}
		place = category
	}
	switch {
	case place.EditDict().Remove(last):
		return nil
	case bare:
		return m.undeclared(last.Str())
	}
	return m.noSuchEnum(place.Dict(), last)
}

func (m *Machine) noSuchEnum(within *value.Dict, name value.Value) error {
	problem := "the enum has no member `%s`"
	if within == m.stack[bytecode.EnumSlot].Dict() {
		problem = "there is no enum `%s`"
	}
	return value.Errorf(value.ErrRuntime, problem, name.Str()).Suggest(interp.Nearest(name.Str(), within.Names()))
}
