new File('twice.txt').text = 2 * size
