#include "basic/runtime/error.h"

#include "basic/runtime/jump.h"
#include "basic/runtime/text.h"

struct catcher {
    struct catcher *outer;
    jmp_buf jump;
};

static struct catcher *innermost;
static enum error raised;

void raise_error(enum error error)
{
    raised = error;
    longjmp(innermost->jump, 1);
}

enum error error_catch(void (*body)(void *data), void *data)
{
    struct catcher catcher;
    catcher.outer = innermost;
    innermost = &catcher;
    if (setjmp(catcher.jump) != 0) {
        innermost = catcher.outer;
        return raised;
    }
    body(data);
    innermost = catcher.outer;
    return ERR_NONE;
}

const char *error_text(enum error error)
{
    static const struct {
        int16_t number;
        const char *text;
    } texts[] = {
#define ERROR(name, number, text) {number, text},
#include "basic/runtime/errors.def"
#undef ERROR
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (texts[i].number == error)
            return texts[i].text;
    }
    return "an error with no meaning of its own";
}
