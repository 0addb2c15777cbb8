/* hp9k list: a program as text.
 *
 * A PROG file, or a file on a disc, is given as it is. Text from the host goes through BASIC's GET
 * and LIST, which put it in HP's form and report the lines that they refuse.
 */
#pragma once

int list_command(int argc, char **argv);
