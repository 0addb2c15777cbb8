/* The host card's file requests from a guest that checks nothing, in a scratch folder. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu/volumes/volumes.h"
#include "peripherals/hostcard_files.h"

#define PICK(array) (array)[(size_t)rand_r(seed) % (sizeof(array) / sizeof *(array))]

static const char secret[] = "10 ! outside the folder\n";

static void add_path(struct hostcard_mailbox *mailbox, unsigned *seed)
{
    static const char *const names[] = {"a", "a", "b.bas", "d",    "d",      "..",
                                        ".", "",  "door",  "link", "secret", "\xC5"};
    char *path = (char *)mailbox->data + mailbox->length;
    const char *first = PICK(names);

    mailbox->length += 1 + (rand_r(seed) % 2 ? sprintf(path, "%s", first)
                                             : sprintf(path, "%s/%s", first, PICK(names)));
}

static struct hostcard_mailbox random_request(unsigned *seed)
{
    static const uint32_t values[] = {0,    0,      0,      1,    1,          2,         256,
                                      0777, 0xE94B, 0xE961, 4097, 0x7FFFFFFF, UINT32_MAX};
    struct hostcard_mailbox mailbox = {
        .request = HOSTCARD_REQUEST(HOSTCARD_SERVICE_FILES, rand_r(seed) % (HOST_READ_SYSTEM + 2))};

    for (size_t i = rand_r(seed) % 8 != 0; i < HOSTCARD_ARGS; i++)
        mailbox.args[i] = PICK(values);
    /* Without its owner's rights the test could not clear up. */
    if ((uint8_t)mailbox.request == HOST_PERMIT)
        mailbox.args[1] |= S_IRWXU;
    add_path(&mailbox, seed);
    add_path(&mailbox, seed);
    if (rand_r(seed) % 16 == 0)
        mailbox.length = (uint16_t)(rand_r(seed) % (HOSTCARD_DATA_SIZE + 1));
    return mailbox;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void nothing_outside_the_folder_is_reached(void **state)
{
    char scratch[] = "/tmp/hp9k-test-XXXXXX";
    const struct text program = {0};
    struct problem problem;
    struct bytes after = {0};
    unsigned seed = 1;
    unsigned done = 0;

    (void)state;
    assert_int_equal(chdir(mkdtemp(scratch)), 0);
    assert_true(save_atomically(AT_FDCWD, "secret", secret, strlen(secret), KEEP_EXISTING));
    assert_int_equal(mkdir("inside", S_IRWXU) | symlink("..", "inside/door") |
                         symlink("../secret", "inside/link"),
                     0);

    struct volumes *volumes =
        volumes_open(&(struct volume_settings){.program = &program, .folder = "inside"}, &problem);
    const struct hostcard_service service = volumes_service(volumes);
    for (int i = 0; i < 4000; i++) {
        struct hostcard_mailbox mailbox = random_request(&seed);

        done += service.serve(service.context, &mailbox) == HOSTCARD_OK;
        assert_true(mailbox.reply_length <= HOSTCARD_DATA_SIZE);
        assert_null(memmem(mailbox.data, mailbox.reply_length, "outside", strlen("outside")));
    }
    volumes_close(volumes);
    assert_true(done > 400);

    assert_true(bytes_load(&after, "secret", TEXT_LIMIT, &problem));
    assert_int_equal(after.size, strlen(secret));
    assert_memory_equal(after.data, secret, after.size);
    bytes_free(&after);
    assert_int_equal(nftw("inside", remove_one, 8, FTW_DEPTH | FTW_PHYS) | remove("secret"), 0);
    /* It fails if anything was made beside the folder. */
    assert_int_equal(rmdir(scratch), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(nothing_outside_the_folder_is_reached)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
