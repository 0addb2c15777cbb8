/* Roman-8 against the C library's table, and the round trip through a host's text file. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <iconv.h>
#include <string.h>

#include "disks/text/roman8.h"
#include "disks/text/text.h"

static void roman8_agrees_with_iconv(void **state)
{
    iconv_t conversion = iconv_open("UTF-8", "HP-ROMAN8");

    (void)state;
    if (conversion == (iconv_t)-1)
        skip();
    for (unsigned code = 0; code < UINT8_MAX; code++) {
        char byte = (char)code;
        char theirs[8] = {0};
        char ours[8] = {0};
        char *in = &byte;
        char *out = theirs;
        size_t in_left = 1;
        size_t out_left = sizeof theirs;

        assert_int_equal(iconv(conversion, &in, &in_left, &out, &out_left), 0);
        roman8_to_utf8((uint8_t)code, ours);
        assert_string_equal(ours, theirs);
    }
    iconv_close(conversion);
}

static void every_code_survives_a_text_file(void **state)
{
    struct bytes file = {0};
    struct text text;
    struct problem problem;

    (void)state;
    for (int code = UINT8_MAX; code >= 0; code--)
        roman8_append_line(&file, (char[]){(char)code, 'x', (char)code}, 3);
    assert_true(text_decode(&text, "file", file.data, file.size, TEXT_DETECT, &problem));
    assert_string_equal(text.notice.text, "");
    assert_int_equal(text.count, UINT8_MAX + 1);
    for (size_t i = 0; i < text.count; i++) {
        const char code = (char)(UINT8_MAX - i);

        assert_int_equal(text.lines[i].length, 3);
        assert_memory_equal(text.lines[i].text, ((char[]){code, 'x', code}), 3);
    }
    text_free(&text);
    bytes_free(&file);
}

/* Somebody at a terminal has not typed the next line yet. */
static void a_stream_is_not_read_past_the_line(void **state)
{
    char typed[] = "1\n\rthree\r\nfour";
    static const struct {
        size_t length;
        long position;
    } lines[] = {{1, 2}, {0, 3}, {5, 9}, {4, 14}};
    struct text_reader reader = {.file = fmemopen(typed, strlen(typed), "r"), .name = "input"};
    struct bytes line = {0};

    (void)state;
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        assert_true(text_read_line(&reader, &line));
        assert_int_equal(line.size, lines[i].length);
        assert_int_equal(ftell(reader.file), lines[i].position);
    }
    assert_false(text_read_line(&reader, &line));
    bytes_free(&line);
    fclose(reader.file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roman8_agrees_with_iconv),
        cmocka_unit_test(every_code_survives_a_text_file),
        cmocka_unit_test(a_stream_is_not_read_past_the_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
